package spoils.market.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.market.formula.search.Game;
import spoils.math.Rounding;

/**
 * Nash and monopoly on grids that have too many joint actions to go through. It tries all firms in
 * step at each point, and lets them move one at a time from some of those. Each answer is each
 * firm's level.
 */
final class GridSearch {
  private static final int MOST_ROUNDS = 30;

  private final Market market;
  private final Game.Profits profits;
  private final List<double[]> inStep;

  GridSearch(Market market, Game.Profits profits) {
    this.market = market;
    this.profits = profits;
    inStep =
        IntStream.range(0, market.actions(0))
            .mapToObj(point -> Trade.each(market.firms(), firm -> market.level(firm, point)))
            .toList();
  }

  /** Of the equilibria that it finds, the one with the lowest total profit. */
  Optional<double[]> nash() {
    List<double[]> candidates = new ArrayList<>(inStep);
    candidates.add(climb(inStep.getFirst(), profits::of));
    candidates.add(climb(inStep.getLast(), profits::of));
    return candidates.stream()
        .sorted(Comparator.comparingDouble(profits::total))
        .filter(
            profile ->
                IntStream.range(0, profile.length)
                    .allMatch(firm -> reply(firm, profile, profits::of) == profile[firm]))
        .findFirst();
  }

  /**
   * It climbs from the best profile in step, and from the best with one firm apart from the rest.
   */
  double[] monopoly() {
    ToDoubleBiFunction<Integer, double[]> total = (_, profile) -> profits.total(profile);
    List<double[]> apart = new ArrayList<>();
    for (double[] rest : List.of(inStep.getFirst(), inStep.getLast())) {
      for (int firm = 0; firm < rest.length; firm++) {
        apart.add(rest.clone());
        apart.getLast()[firm] = reply(firm, rest, total);
      }
    }
    return best(List.of(climb(best(inStep), total), climb(best(apart), total)));
  }

  private double[] best(List<double[]> profiles) {
    return profiles.stream()
        .reduce(
            (best, next) ->
                Rounding.difference(profits.total(next), profits.total(best)) > 0 ? next : best)
        .orElseThrow();
  }

  private double[] climb(double[] start, ToDoubleBiFunction<Integer, double[]> aim) {
    double[] profile = start.clone();
    double[] before = {};
    for (int round = 0; round < MOST_ROUNDS && !Arrays.equals(profile, before); round++) {
      before = profile.clone();
      for (int firm = 0; firm < profile.length; firm++) {
        profile[firm] = reply(firm, profile, aim);
      }
    }
    return profile;
  }

  /** A firm stays where it is unless another level is better by more than rounding. */
  private double reply(int firm, double[] profile, ToDoubleBiFunction<Integer, double[]> aim) {
    double[] trial = profile.clone();
    double best = profile[firm];
    double highest = aim.applyAsDouble(firm, profile);
    for (double level : market.grid(firm).levels()) {
      trial[firm] = level;
      double value = aim.applyAsDouble(firm, trial);
      if (Rounding.difference(value, highest) > 0) {
        best = level;
        highest = value;
      }
    }
    return best;
  }
}
