package spoils.output.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import spoils.kernel.StateSpace;
import spoils.market.Market;
import spoils.text.Numbers;

/**
 * One of the things that make up a state, as a column of a file or a table.
 *
 * @param field its value in a state, for a CSV file
 * @param label the same as people read it
 * @param seenBy whether a firm's view has it
 */
record StatePart(
    String name,
    String heading,
    IntFunction<Object> field,
    IntFunction<String> label,
    IntPredicate seenBy) {
  /** All parts of a run's states. Actions that are words have their codes as fields. */
  static List<StatePart> of(Replay replay) {
    StateSpace states = replay.views().states();
    List<StatePart> parts = new ArrayList<>();
    for (int lag = 1; lag <= states.history().memory(); lag++) {
      if (states.entry() != StateSpace.Entry.SIGNAL) {
        parts.addAll(actions(replay, lag, false));
      }
      price(replay, lag).ifPresent(parts::add);
    }
    for (int lag = states.shocksHeld() - 1; lag >= 0; lag--) {
      parts.add(shock(replay, lag));
    }
    if (states.turns() > 1) {
      parts.add(
          new StatePart(
              "mover",
              "Mover",
              state -> states.turn(state) + 1,
              state -> String.valueOf(states.turn(state) + 1),
              _ -> false));
    }
    return parts;
  }

  /** The words behind those codes, if there are any. */
  static List<StatePart> names(Replay replay) {
    int lags = replay.cell().market().named() ? replay.views().states().history().memory() : 0;
    return IntStream.rangeClosed(1, lags)
        .boxed()
        .flatMap(lag -> actions(replay, lag, true).stream())
        .toList();
  }

  private static List<StatePart> actions(Replay replay, int lag, boolean words) {
    Market market = replay.cell().market();
    String level = market.choice().key();
    return IntStream.range(0, market.firms())
        .mapToObj(
            firm -> {
              IntUnaryOperator action = state -> replay.remembered(state, lag, firm);
              return new StatePart(
                  "lag" + lag + "_" + (words ? "name" : level) + "_" + (firm + 1),
                  age(lag) + level + " " + (firm + 1),
                  state ->
                      words
                          ? market.grid(firm).field(action.applyAsInt(state))
                          : market.level(firm, action.applyAsInt(state)),
                  state -> market.label(firm, action.applyAsInt(state)),
                  viewer ->
                      replay.views().sight(viewer).memory() >= lag
                          && replay.views().sight(viewer).remembers(viewer, firm));
            })
        .toList();
  }

  private static Optional<StatePart> price(Replay replay, int lag) {
    IntPredicate seenBy =
        viewer ->
            replay.views().sight(viewer).memory() >= lag
                && replay.views().sight(viewer).remembersSignal();
    return Optional.of(
            new StatePart(
                "lag" + lag + "_price",
                age(lag) + "price",
                state -> replay.price(state, lag),
                state -> Numbers.plain(replay.price(state, lag)),
                seenBy))
        .filter(_ -> IntStream.range(0, replay.cell().market().firms()).anyMatch(seenBy));
  }

  private static StatePart shock(Replay replay, int lag) {
    Market market = replay.cell().market();
    StateSpace states = replay.views().states();
    return new StatePart(
        lag == 0 ? "shock" : "lag1_shock",
        lag == 0 ? "Shock" : "Last shock",
        state -> market.shockGrid().field(states.heldShock(state, lag)),
        state -> market.shockLabel(states.heldShock(state, lag)),
        viewer -> replay.views().sight(viewer).shocks() > lag);
  }

  private static String age(int lag) {
    return lag == 1 ? "Last " : "Earlier ";
  }
}
