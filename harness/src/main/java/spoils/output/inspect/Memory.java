package spoils.output.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import spoils.kernel.Views;
import spoils.market.Grid;
import spoils.market.Market;
import spoils.text.Numbers;

/**
 * One thing that a firm remembers of the last period, as an axis of its policy.
 *
 * @param value in a state; that of an action which is a word is its place among the words
 * @param label of a value
 */
record Memory(String title, IntToDoubleFunction value, DoubleFunction<String> label) {
  /**
   * All that a firm remembers. Of actions, the first firm's comes first; and then its own, if it
   * remembers that.
   */
  static List<Memory> of(Replay replay, int firm) {
    Views.Sight sight = replay.views().sight(firm);
    if (sight.remembersSignal()) {
      return StatePart.signals(replay, 1).stream()
          .filter(part -> part.seenBy().test(firm))
          .map(
              part ->
                  new Memory(
                      part.heading(),
                      state -> (double) part.field().apply(state),
                      Numbers::rounded))
          .toList();
    }
    List<Integer> firms = new ArrayList<>(firms(replay, firm));
    if (firms.indexOf(firm) > 1) {
      firms.remove(Integer.valueOf(firm));
      firms.add(1, firm);
    }
    return firms.stream().map(other -> action(replay, other)).toList();
  }

  /** Stand-ins for the actions that a firm does not remember. */
  static List<Memory> forgotten(Replay replay, int firm) {
    List<Integer> remembered = firms(replay, firm);
    Market market = replay.cell().market();
    return IntStream.range(0, market.firms())
        .filter(other -> !remembered.contains(other))
        .mapToObj(other -> new Memory(title(market, other), _ -> 0, _ -> "any"))
        .toList();
  }

  private static List<Integer> firms(Replay replay, int firm) {
    return IntStream.range(0, replay.cell().market().firms())
        .filter(other -> replay.views().sight(firm).remembers(firm, other))
        .boxed()
        .toList();
  }

  private static Memory action(Replay replay, int firm) {
    Market market = replay.cell().market();
    Grid grid = market.grid(firm);
    List<Integer> order = grid.order();
    IntUnaryOperator action = state -> replay.remembered(state, 1, firm);
    return grid.named()
        ? new Memory(
            title(market, firm),
            state -> order.indexOf(action.applyAsInt(state)),
            place -> grid.label(order.get((int) place), Numbers::rounded))
        : new Memory(
            title(market, firm),
            state -> market.level(firm, action.applyAsInt(state)),
            Numbers::rounded);
  }

  private static String title(Market market, int firm) {
    return "Last " + market.choice().key() + " of firm " + (firm + 1);
  }
}
