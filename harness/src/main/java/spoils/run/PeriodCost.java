package spoils.run;

import spoils.kernel.Agent;
import spoils.kernel.Algorithm;
import spoils.kernel.EngineKind;
import spoils.kernel.KernelChoice;
import spoils.kernel.StateSpace;
import spoils.kernel.algorithm.Exp3;
import spoils.kernel.algorithm.FixedRule;
import spoils.kernel.algorithm.GradientBandit;
import spoils.kernel.algorithm.Hedge;
import spoils.kernel.algorithm.Thompson;
import spoils.kernel.algorithm.Ucb;
import spoils.kernel.algorithm.UcbTuned;
import spoils.study.Cell;
import spoils.study.Explorer;
import spoils.study.Size;

/**
 * What play costs, in units of one period of the classic engine without its scans. The terms were
 * fitted to the times of the built-in cells, on AMD Zen 3 and Zen 5.
 *
 * @param kernel never {@link KernelChoice#AUTO}
 */
record PeriodCost(KernelChoice kernel) {
  private static final double GENERAL_LOOP = 1.8;
  private static final double FURTHER_PAIR = 0.8;
  private static final double SCAN_AN_ACTION = 0.04;
  private static final double SCALAR_TO_VECTOR = 3;

  // For each firm: its noise, its profit from the market's form or from formulas, and any rule,
  // variables and signal from a table.
  private static final double NOISE = 1.2;
  private static final double NO_TABLE = 0.4;
  private static final double FORMULAS = 5;
  private static final double LOOKED_UP = 1;

  /**
   * Recording a firm in a period of actual play that is unlike the last, and each of its actions.
   */
  private static final double RECORDED_FIRM = 8;

  private static final double RECORDED_ACTION = 0.3;

  /** Up to about so many Q-values, a Boltzmann firm keeps its weights. */
  private static final double CACHED_VALUES = 60_000;

  /** A period on a greedy cycle that the classic engine can jump over. */
  private static final double QUIET = 0.2;

  /** Starting a run, examining it and storing it. */
  private static final double A_RUN = 10_000;

  /** Examining one firm in one state. */
  private static final double A_STATE = 40;

  /** Working out one firm's profit in one outcome, and reading it for bounds and starts. */
  private static final double A_PROFIT = 15;

  /** Of the payoff table, before a cell's first run. */
  static double ofSetUp(Cell cell) {
    Size size = cell.size();
    return A_PROFIT * size.outcomes() * size.firms();
  }

  /** Of a whole run, whose phases have the lengths of {@link RunLength} times {@code stretch}. */
  double ofRun(Cell cell, double stretch) {
    double meeting = RunLength.meeting(cell);
    double training = RunLength.periods(cell) - meeting;
    double exploring = Math.min(1, RunLength.exploring(cell) / RunLength.training(cell));
    EngineKind first = first(cell);
    double stepped = first == EngineKind.CLASSIC && stretch <= 1 ? exploring : 1;
    double perPeriod = stepped * of(cell, first) + (1 - stepped) * QUIET;
    return A_RUN
        + cell.size().runBytes() / Double.BYTES
        + examining(cell)
        + recording(cell)
        + stretch
            * (training * perPeriod + meeting * of(cell, EngineKind.of(kernel, cell.scenario())));
  }

  /** Of the tests of collusion, where they run on more states than any firm has rows. */
  private static double examining(Cell cell) {
    Size size = cell.size();
    return cell.views().common() ? 0 : size.states() * size.firms() * A_STATE * size.branches();
  }

  /** Learners with no policy play another outcome in most periods, until a table has no more. */
  private static double recording(Cell cell) {
    Size size = cell.size();
    double periods = cell.learning().hasPolicies() ? 0 : (double) cell.learning().averageLast();
    return (size.outcomes() > 0 ? Math.min(periods, size.outcomes()) : periods)
        * size.firms()
        * (RECORDED_FIRM + RECORDED_ACTION * size.actions());
  }

  /** Of a period in which firms still learn. */
  double of(Cell cell) {
    return of(cell, first(cell));
  }

  /** The engine of the whole run, or of each training before a rematch. */
  private EngineKind first(Cell cell) {
    return EngineKind.of(kernel, cell.scenario().training());
  }

  private double of(Cell cell, EngineKind engine) {
    Size size = cell.size();
    int pairs = Math.ceilDiv(size.firms(), 2);
    double row = size.actions() * (kernel == KernelChoice.VECTOR ? 1 : SCALAR_TO_VECTOR);
    // Once Q outgrows the caches, and more for a long row, which spans more cache lines.
    double misses =
        pairs
            * (size.runBytes() < 2e6 ? 0 : size.runBytes() < 8e6 ? 0.8 : 2)
            * (1 + size.actions() / 100.0);
    // While a high start wears down, most updates lower the greedy value, and so cause a scan.
    double scans = (RunLength.mayBeLonger(cell) ? 2 : 1) * SCAN_AN_ACTION * row;
    return switch (engine) {
      case CLASSIC -> misses + scans + 1;
      case THRESHOLD -> misses + scans + GENERAL_LOOP + FURTHER_PAIR * (pairs - 1);
      case ROW ->
          misses
              + cell.learning().agents().stream()
                  .mapToDouble(
                      agent -> ofRows(agent.algorithm(), row, size.views() * size.actions()))
                  .sum();
      // It reads every firm's rows in every period, whatever the rule.
      case REFERENCE -> size.firms() * row;
      case FIRM ->
          misses
              + cell.learning().agents().stream()
                  .mapToDouble(agent -> ofFirm(agent, size.actions()))
                  .sum()
              + size.firms() * ofMarket(cell);
    };
  }

  /** What a firm's profit and its noise cost, where no table has them. */
  private static double ofMarket(Cell cell) {
    return (cell.place().hasNoise() ? NOISE : 0)
        + (cell.size().outcomes() > 0 ? 0 : cell.type().hasFormulas() ? FORMULAS : NO_TABLE)
        + (cell.views().states().motion() == StateSpace.Motion.NONE
            ? 0
            : cell.size().outcomes() > 0 ? LOOKED_UP : FORMULAS);
  }

  private static double ofFirm(Agent agent, int actions) {
    Algorithm algorithm = agent.algorithm();
    return switch (algorithm) {
      case Ucb _, UcbTuned _ -> 1.2 + 0.02 * actions;
      case Thompson _, Hedge _, GradientBandit _ -> 1.5 + 0.2 * actions;
      case Exp3 _ -> 3.5;
      case FixedRule _ -> 3;
      default ->
          1.2
              + (agent.memory().orElseThrow() > 0 ? 2 : 0)
              + (algorithm.exploration().isBoltzmann() ? 4 + 0.05 * actions : 0)
              + (Explorer.updatesAll(algorithm) ? 0.7 * actions : 0);
    };
  }

  private static double ofRows(Algorithm algorithm, double row, double values) {
    boolean all = Explorer.updatesAll(algorithm);
    // A firm that updates one value mostly reuses a row's last weights, if it has room for them.
    double weighing = values <= CACHED_VALUES && !all ? 0.1 : 0.4;
    return 1.2
        + (algorithm.exploration().isBoltzmann() ? 2.4 + weighing * row : 0)
        + (all ? 0.06 * row : 0);
  }
}
