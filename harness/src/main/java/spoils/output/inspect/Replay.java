package spoils.output.inspect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import spoils.kernel.KernelChoice;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.kernel.Situation;
import spoils.kernel.Views;
import spoils.market.Trade;
import spoils.measure.ActualPlay;
import spoils.measure.Deviation;
import spoils.measure.Examiner;
import spoils.measure.Realisations;
import spoils.measure.RunResult;
import spoils.measure.StateExaminer;
import spoils.measure.Visit;
import spoils.run.Garbage;
import spoils.study.Cell;

/**
 * One run played again from its seed, with a look at its greedy policies along the way.
 *
 * @param simulator as the run left it, for its Q-values and policies
 * @param cycle the states of the limit cycle; none if shocks move the state
 * @param visits the states of the 1,000 greedy periods
 * @param actual its last periods, if it averages any
 * @param last see {@link ActualReplay#last}
 * @param deviations by firm and then action, what follows a deviation to that action
 */
record Replay(
    Cell cell,
    long seed,
    Views views,
    Simulator simulator,
    RunResult result,
    List<Integer> cycle,
    List<Visit> visits,
    Optional<ActualPlay> actual,
    List<Period> last,
    Realisations realisations,
    List<Point> curve,
    List<List<Deviation>> deviations) {
  static final int MAX_POINTS = 400;

  /**
   * What greedy play would bring if learning stopped after {@code period} periods; or, where some
   * learner has no policy, the mean of actual play since the point before.
   */
  record Point(long period, Trade play) {}

  /**
   * Plays the run once.
   *
   * @param span the periods over which the curve's points are spread. Runs of one cell with the
   *     same span have their points at the same periods, until they end.
   */
  static Replay of(
      Cell cell, Scenario scenario, long seed, long span, Simulator simulator, Steps steps) {
    steps.start("Working out the profits of", (long) cell.size().outcomes(), "outcome");
    Examiner examiner = Examiner.of(cell.market(), scenario);
    long spacing = Math.ceilDiv(span, MAX_POINTS);
    LongConsumer played = steps.replay(span);
    List<Point> curve;
    List<Period> last = List.of();
    if (scenario.hasPolicies()) {
      curve = greedyCurve(cell, examiner, seed, spacing, simulator, played);
    } else {
      ActualReplay recorded = ActualReplay.of(cell, scenario, seed, simulator, played);
      curve = recorded.curve();
      last = recorded.last();
      // Its result must come from a run that records no more than the study asks.
      RunResult _ = examiner.run(simulator, seed);
    }
    steps.start("Testing the policies in", (long) cell.size().states(), "state");
    Optional<StateExaminer> states =
        Optional.of(examiner)
            .filter(StateExaminer.class::isInstance)
            .map(StateExaminer.class::cast);
    return new Replay(
        cell,
        seed,
        scenario.views(),
        simulator,
        examiner.examine(simulator),
        states.map(each -> each.cycle(simulator)).orElse(List.of()),
        states.map(each -> each.visits(simulator)).orElse(List.of()),
        examiner.actualPlay(),
        last,
        new Realisations(cell.market(), scenario.game()),
        curve,
        examiner.everyDeviation(simulator));
  }

  private static List<Point> greedyCurve(
      Cell cell,
      Examiner examiner,
      long seed,
      long spacing,
      Simulator simulator,
      LongConsumer played) {
    examiner.start(simulator, seed);
    // The curve of a rematch starts from what the firms bring to their meeting.
    while (simulator.inTraining()) {
      simulator.advance();
    }
    List<Point> curve =
        new ArrayList<>(List.of(new Point(0, examiner.greedyPlay(simulator).mean())));
    Garbage garbage = new Garbage(cell);
    while (!simulator.finished()) {
      simulator.advance();
      played.accept(simulator.periods());
      if (simulator.finished() || simulator.periods() - curve.getLast().period() >= spacing) {
        curve.add(new Point(simulator.periods(), examiner.greedyPlay(simulator).mean()));
        garbage.afterRun();
      }
    }
    return curve;
  }

  /** Whether every firm has a policy for each of the market's numbered states. */
  boolean hasStates() {
    return hasStates(cell, views);
  }

  static boolean hasStates(Cell cell, Views views) {
    return cell.learning().hasPolicies() && views.numbered();
  }

  /**
   * Whether rounding alone decides a tie in this run: it ends in one, or the plain learner, which
   * rounds otherwise, plays it otherwise.
   */
  boolean turnsOnRounding() {
    if (!hasStates()) {
      return false;
    }
    if (endsInATie()) {
      return true;
    }
    try (Simulator plain = Simulator.open(KernelChoice.PLAIN)) {
      return !Examiner.of(cell.market(), simulator.scenario()).run(plain, seed).samePlay(result);
    }
  }

  private boolean endsInATie() {
    for (int firm : cell.learning().learners()) {
      if (IntStream.range(0, simulator.scenario().states()).anyMatch(state -> ties(firm, state))) {
        return true;
      }
    }
    return false;
  }

  private boolean ties(int firm, int state) {
    int greedy = simulator.action(firm, state);
    double best = simulator.q(firm, state, greedy);
    for (int action = 0; action < cell.market().actions(firm); action++) {
      if (action != greedy
          && best - simulator.q(firm, state, action)
              <= 1e-12 * Math.abs(best) + Double.MIN_NORMAL) {
        return true;
      }
    }
    return false;
  }

  /**
   * The action that {@code firm} played {@code lag} periods before a state, if states keep actions.
   */
  int remembered(int state, int lag, int firm) {
    return simulator.scenario().game().actionsOf(views.transitions().joint(state, lag))[firm];
  }

  /** The market price then, if a firm remembers that. */
  double price(int state, int lag) {
    int signal = views.transitions().signal(0, state, lag);
    return cell.market().priceSignal().orElseThrow().levels().get(signal);
  }

  /** What a firm chooses in a state: its greedy action if it moves, and else its standing one. */
  int action(int firm, int state) {
    return views.states().moves(firm, state)
        ? simulator.action(firm, state)
        : remembered(state, 1, firm);
  }

  /** Every firm's {@link #action}. */
  int[] actions(int state) {
    return IntStream.range(0, cell.market().firms()).map(firm -> action(firm, state)).toArray();
  }

  /** The first state of the cycle, or else the state that play visits most. */
  int typicalState() {
    return cycle.isEmpty()
        ? Collections.max(visits, Comparator.comparingDouble(Visit::share)).state()
        : cycle.getFirst();
  }

  /** The periods after which play repeats, and any variables with it. */
  int cycleLength() {
    return cycle.isEmpty() || views.states().variables() == 1 ? result.cycleLength() : cycle.size();
  }

  /** A period of greedy play in a state: under its shock, or in expectation if it holds none. */
  Trade trade(int state) {
    int shock = simulator.scenario().shock(state).orElse(Realisations.ANY_SHOCK);
    return realisations.trade(situation(state), shock, actions(state));
  }

  /** What a firm plays there after any rule: several actions, if an unseen shock decides. */
  int[] played(int firm, int state) {
    OptionalInt held = simulator.scenario().shock(state);
    int[] chosen = actions(state);
    return (held.isPresent() ? held.stream() : IntStream.range(0, cell.market().shocks()))
        .map(shock -> realisations.played(situation(state), shock, chosen)[firm])
        .distinct()
        .toArray();
  }

  private Situation situation(int state) {
    return simulator.scenario().game().situations().get(views.transitions().situation(state));
  }
}
