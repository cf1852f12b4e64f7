package spoils.inspect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import spoils.kernel.KernelChoice;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.kernel.internal.table.Views;
import spoils.market.Trade;
import spoils.outcome.Deviation;
import spoils.outcome.Examiner;
import spoils.outcome.GreedyPeriods;
import spoils.outcome.Outcome;
import spoils.outcome.Visit;
import spoils.study.Cell;

/**
 * One run played again from its seed, with a look at its greedy policies along the way.
 *
 * @param simulator as the run left it, for its Q-values and policies
 * @param cycle the states of the limit cycle; none if shocks move the state
 * @param visits the states of the 1,000 greedy periods
 * @param deviations by firm and then action, what follows a deviation to that action
 */
record Replay(
    Cell cell,
    Simulator simulator,
    Outcome outcome,
    List<Integer> cycle,
    List<Visit> visits,
    List<Point> curve,
    List<List<Deviation>> deviations) {
  static final int MAX_POINTS = 400;

  /** What greedy play would bring if learning stopped after {@code period} periods. */
  record Point(long period, Trade greedy, double marketPrice) {
    static Point of(long period, GreedyPeriods greedy) {
      return new Point(period, greedy.mean(), greedy.marketPrice());
    }
  }

  /**
   * Plays the run once.
   *
   * @param span the periods over which the curve's points are spread. Runs of one cell with the
   *     same span have their points at the same periods, until they end.
   */
  static Replay of(Cell cell, Scenario scenario, long seed, long span, Simulator simulator) {
    Examiner examiner = new Examiner(cell.market(), scenario);
    long spacing = Math.ceilDiv(span, MAX_POINTS);
    simulator.start(scenario, seed);
    // The curve of a rematch starts from what the firms bring to their meeting.
    while (simulator.inTraining()) {
      simulator.advance();
    }
    List<Point> curve = new ArrayList<>(List.of(Point.of(0, examiner.greedyPeriods(simulator))));
    while (!simulator.finished()) {
      simulator.advance();
      if (simulator.finished() || simulator.periods() - curve.getLast().period() >= spacing) {
        curve.add(Point.of(simulator.periods(), examiner.greedyPeriods(simulator)));
      }
    }
    return new Replay(
        cell,
        simulator,
        examiner.examine(simulator),
        examiner.cycle(simulator),
        examiner.greedyPeriods(simulator).visits(),
        curve,
        examiner.everyDeviation(simulator));
  }

  /**
   * Whether rounding alone decides a tie in this run: it ends in one, or the plain learner, which
   * rounds otherwise, plays it otherwise.
   */
  boolean turnsOnRounding(long seed) {
    if (endsInATie()) {
      return true;
    }
    try (Simulator plain = Simulator.open(KernelChoice.PLAIN)) {
      plain.run(simulator.scenario(), seed);
      return !new Examiner(cell.market(), simulator.scenario()).examine(plain).samePlay(outcome);
    }
  }

  private boolean endsInATie() {
    int firms = cell.market().firms();
    for (int row = 0; row < firms * simulator.scenario().states(); row++) {
      int firm = row % firms;
      int state = row / firms;
      int greedy = simulator.action(firm, state);
      double best = simulator.q(firm, state, greedy);
      for (int action = 0; action < cell.market().actions(firm); action++) {
        if (action != greedy
            && best - simulator.q(firm, state, action)
                <= 1e-12 * Math.abs(best) + Double.MIN_NORMAL) {
          return true;
        }
      }
    }
    return false;
  }

  /** What the firms observed {@code lag} periods before {@code state}, from 1. */
  int signal(int state, int lag) {
    return Views.of(simulator.scenario()).states().history().entry(state, lag);
  }

  /** The action that {@code firm} chose then, if actions are observed. */
  int remembered(int state, int lag, int firm) {
    return simulator.scenario().game().actionsOf(signal(state, lag))[firm];
  }

  /** The prices that the signals stand for, if the price is observed; else none. */
  List<Double> prices() {
    return cell.learning().priceObserved()
        ? cell.market().marketPrice().orElseThrow().levels()
        : List.of();
  }

  /** Every firm's greedy action in {@code state}. */
  int[] actions(int state) {
    return IntStream.range(0, cell.market().firms())
        .map(firm -> simulator.action(firm, state))
        .toArray();
  }

  /** The first state of the cycle, or else the state that play visits most. */
  int typicalState() {
    return cycle.isEmpty()
        ? Collections.max(visits, Comparator.comparingDouble(Visit::share)).state()
        : cycle.getFirst();
  }

  /** The level that {@code firm} chooses in {@code state}. */
  double greedy(int firm, int state) {
    return cell.market().level(firm, simulator.action(firm, state));
  }
}
