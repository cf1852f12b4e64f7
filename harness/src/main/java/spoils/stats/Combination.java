package spoils.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.measure.NamedValues;
import spoils.measure.StoredValue;

/** An action for each firm of a payoff table, and the share of periods in which they play them. */
public record Combination(List<Integer> actions, Estimate share) {
  /** Adds up the runs of a cell. */
  static final class Builder {
    private final Market market;
    private final Map<Integer, Moments> shares = new HashMap<>();
    private int runs;

    Builder(Market market) {
      this.market = market;
    }

    void add(NamedValues run) {
      runs += run.has(StoredValue.COMBINATIONS.name()) ? 1 : 0;
      for (int i = 0; i < run.size(StoredValue.COMBINATIONS.name()); i += 2) {
        shares
            .computeIfAbsent((int) run.get(StoredValue.COMBINATIONS.name(), i), _ -> new Moments())
            .add(run.get(StoredValue.COMBINATIONS.name(), i + 1));
      }
    }

    /** Those that any run plays, in the order of the table's file. */
    List<Combination> build() {
      if (shares.isEmpty()) {
        return List.of();
      }
      StageGame game = market.game(false, OptionalDouble.empty());
      Comparator<Combination> order = (_, _) -> 0;
      for (int firm : IntStream.range(0, market.firms()).toArray()) {
        List<Integer> actions = market.grid(firm).order();
        order = order.thenComparingInt(each -> actions.indexOf(each.actions().get(firm)));
      }
      return shares.entrySet().stream()
          .map(
              each ->
                  new Combination(
                      Arrays.stream(game.actionsOf(each.getKey())).boxed().toList(),
                      each.getValue().filledWithZeros(runs).mean()))
          .sorted(order)
          .toList();
    }
  }
}
