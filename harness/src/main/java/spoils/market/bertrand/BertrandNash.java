package spoils.market.bertrand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import spoils.kernel.StageGame;
import spoils.market.Trade;
import spoils.math.Rounding;

/**
 * Finds the equilibrium of the expected Bertrand game on a grid: that with the lowest price, and
 * then the lowest total profit, in which nobody prices below cost. Firms that do not sell price as
 * low as they can, which best deters a rise.
 */
final class BertrandNash {
  private final BertrandDemand demand;
  private final List<Double> grid;
  private final List<Double> costs;
  private final int firms;

  /** The highest action at which buyers may still buy. */
  private final int top;

  /** By firm and action, what the firm would earn at that price as the only seller. */
  private final double[][] alone;

  /** The same at its best price below that one. */
  private final double[][] undercutting;

  BertrandNash(BertrandDemand demand, List<Double> grid) {
    this.demand = demand;
    this.grid = grid;
    costs = demand.shocks().meanCosts(demand.costs());
    firms = costs.size();
    top = (int) grid.stream().filter(price -> price <= demand.reserve()).count() - 1;
    alone = new double[firms][grid.size()];
    undercutting = new double[firms][grid.size()];
    for (int action = 0; action < grid.size(); action++) {
      double sold = demand.expected(grid.get(action));
      for (int firm = 0; firm < firms; firm++) {
        alone[firm][action] = (grid.get(action) - costs.get(firm)) * sold;
        undercutting[firm][action] =
            action == 0 ? 0 : Math.max(undercutting[firm][action - 1], alone[firm][action - 1]);
      }
    }
  }

  /** All NaN if there is none. */
  Trade find() {
    int[] floors =
        costs.stream()
            .mapToInt(
                cost ->
                    (int)
                        grid.stream().filter(price -> Rounding.difference(price, cost) < 0).count())
            .toArray();
    List<IntPredicate> candidates = sellers();
    for (int lowest = Arrays.stream(floors).min().orElseThrow(); lowest <= top; lowest++) {
      List<Trade> equilibria = new ArrayList<>();
      for (IntPredicate sellers : candidates) {
        int[] actions = new int[firms];
        for (int firm = 0; firm < firms; firm++) {
          actions[firm] =
              Math.clamp(sellers.test(firm) ? lowest : lowest + 1L, floors[firm], grid.size() - 1);
        }
        if (Arrays.stream(actions).min().orElseThrow() == lowest && isEquilibrium(actions)) {
          double[] prices = Trade.each(firms, firm -> grid.get(actions[firm]));
          equilibria.add(demand.shocks().chances().mean(shock -> demand.sell(shock, prices)));
        }
      }
      if (!equilibria.isEmpty()) {
        return Collections.min(equilibria, Comparator.comparingDouble(Trade::producerSurplus));
      }
    }
    return Trade.filled(firms, Double.NaN);
  }

  /**
   * Who might sell: any of a few firms, or the cheapest of many. If a firm gains by joining the
   * sellers, so does any cheaper one.
   */
  private List<IntPredicate> sellers() {
    if (firms <= StageGame.MAX_TABLE_FIRMS) {
      return IntStream.range(1, 1 << firms)
          .<IntPredicate>mapToObj(set -> firm -> ((set >> firm) & 1) == 1)
          .toList();
    }
    return costs.stream()
        .distinct()
        .<IntPredicate>map(dearest -> firm -> costs.get(firm) <= dearest)
        .toList();
  }

  /** Nobody loses money here, so a better reply matches the cheapest rivals or undercuts them. */
  private boolean isEquilibrium(int[] actions) {
    double rounding = 1e-12 * demand.expected(grid.getFirst()) * grid.get(top);
    for (int firm = 0; firm < firms; firm++) {
      int[] rivals = actions.clone();
      rivals[firm] = grid.size();
      int cheapest = Arrays.stream(rivals).min().orElseThrow();
      double matching =
          alone[firm][cheapest]
              / (1.0 + (double) Arrays.stream(rivals).filter(each -> each == cheapest).count());
      double profit =
          actions[firm] < cheapest
              ? alone[firm][actions[firm]]
              : actions[firm] == cheapest ? matching : 0;
      if (Math.max(matching, undercutting[firm][cheapest]) > profit + rounding) {
        return false;
      }
    }
    return true;
  }
}
