package spoils.output.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import spoils.kernel.StateSpace;
import spoils.market.Market;
import spoils.market.Variables.Variable;
import spoils.market.rules.Signals;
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
      if (states.holdsJoints()) {
        parts.addAll(actions(replay, lag, false));
      }
      parts.addAll(signals(replay, lag));
    }
    parts.addAll(variables(replay));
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

  /** What firms remember of a period in place of its actions. Its fields are numbers. */
  static List<StatePart> signals(Replay replay, int lag) {
    IntPredicate remembers =
        firm ->
            replay.views().sight(firm).memory() >= lag
                && replay.views().sight(firm).remembersSignal();
    int[] firms = IntStream.range(0, replay.cell().market().firms()).filter(remembers).toArray();
    Optional<Signals> written = replay.cell().observed().signals();
    if (written.isEmpty()) {
      return firms.length == 0
          ? List.of()
          : List.of(
              number(
                  "lag" + lag + "_price",
                  age(lag) + "price",
                  state -> replay.price(state, lag),
                  remembers));
    }
    List<StatePart> parts = new ArrayList<>();
    for (int firm : firms) {
      for (int place = 0; place < written.get().of(firm).formulas().size(); place++) {
        boolean shared = written.get().shared(place);
        if (!shared || firm == firms[0]) {
          parts.add(
              signal(replay, lag, firm, place, shared ? remembers : viewer -> viewer == firm));
        }
      }
    }
    return parts;
  }

  /** One formula of a firm's signal. It goes without the firm if all have its value. */
  private static StatePart signal(
      Replay replay, int lag, int firm, int place, IntPredicate seenBy) {
    Signals signals = replay.cell().observed().signals().orElseThrow();
    String text = signals.of(firm).formulas().get(place).text();
    boolean shared = signals.shared(place);
    return number(
        "lag%d_%s%s"
            .formatted(
                lag,
                text.equals("price") ? text : "signal" + (place + 1),
                shared ? "" : "_" + (firm + 1)),
        age(lag) + text + (shared ? "" : " of firm " + (firm + 1)),
        state -> signals.value(firm, replay.views().transitions().signal(firm, state, lag), place),
        seenBy);
  }

  /** The market's variables that have several values. */
  static List<StatePart> variables(Replay replay) {
    return replay.cell().place().variables().moving().stream()
        .map(
            variable ->
                number(
                    name(variable),
                    variable.name(),
                    state -> variable.value(replay.views().states().variables(state)),
                    viewer -> variable.seen() && replay.views().sight(viewer).variables()))
        .toList();
  }

  /** The name of a variable's column. */
  static String name(Variable variable) {
    return "state_" + variable.name();
  }

  private static StatePart number(
      String name, String heading, IntToDoubleFunction value, IntPredicate seenBy) {
    return new StatePart(
        name,
        heading,
        value::applyAsDouble,
        state -> Numbers.brief(value.applyAsDouble(state)),
        seenBy);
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
