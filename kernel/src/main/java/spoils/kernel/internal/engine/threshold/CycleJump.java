package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;

import spoils.kernel.Scenario;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.UpdateRule;

/**
 * Plays many laps of a greedy cycle at once, in closed form (see {@link CycleCoefficients}).
 *
 * <p>A jump is made only if no value on the cycle can touch its threshold on the way, so no greedy
 * action would have changed. It rounds once where the periods round many times, and so differs from
 * them in the last digits.
 */
final class CycleJump {
  /** Longer cycles are rare, and are played period by period. */
  static final int LONGEST = 8;

  // For each period of the cycle, for firm 0 and then firm 1: the played Q-value's address, its
  // temporal-difference error, and what a jump makes of it.
  private final long[] entries = new long[2 * LONGEST];
  private final double[] errors = new double[2 * LONGEST];
  private final double[] results = new double[2 * LONGEST];
  private final GreedyCycle cycle;
  private final double[] profits;
  private final double[] deltas = new double[2];
  private final UpdateRule[] rules = new UpdateRule[2];
  private final CycleCoefficients[] coefficients = new CycleCoefficients[2];

  CycleJump(Scenario scenario, Payoffs payoffs, QTable table) {
    cycle = new GreedyCycle(scenario, payoffs, table, LONGEST);
    profits = payoffs.profits;
    for (int firm = 0; firm < 2; firm++) {
      deltas[firm] = scenario.algorithm(firm).discount();
      rules[firm] = UpdateRule.of(scenario, firm);
      coefficients[firm] = CycleCoefficients.of(rules[firm]);
    }
  }

  /**
   * Jumps whole laps of at most {@code periods} in all, if {@code state} is on a short cycle.
   *
   * @return the periods jumped, perhaps none
   */
  int attempt(int state, int periods) {
    int length = cycle.trace(state, LONGEST);
    if (length == 0) {
      return 0;
    }
    findErrors(0, length);
    findErrors(1, length);
    for (int laps = CycleCoefficients.listed(periods / length); laps > 1; laps /= 2) {
      if (staysAboveThresholds(0, length, laps) && staysAboveThresholds(1, length, laps)) {
        for (int i = 0; i < 2 * length; i++) {
          ALL.set(DOUBLE, entries[i] & ADDRESS, results[i]);
        }
        return laps * length;
      }
    }
    return cycle.isFixedPoint(0, rules[0], length) && cycle.isFixedPoint(1, rules[1], length)
        ? periods / length * length
        : 0;
  }

  /** Finds the address and the error of each value that {@code firm} updates on the cycle. */
  private void findErrors(int firm, int length) {
    int from = firm * length;
    for (int i = 0; i < length; i++) {
      entries[from + i] = cycle.entry(firm, i);
    }
    double next = ALL.get(DOUBLE, entries[from] & ADDRESS);
    for (int i = length - 1; i >= 0; i--) {
      double value = ALL.get(DOUBLE, entries[from + i] & ADDRESS);
      errors[from + i] = profits[2 * cycle.joint(i) + firm] + deltas[firm] * next - value;
      next = value;
    }
  }

  /**
   * Coefficients only grow, so the negative errors alone, at full coefficient, bound every value
   * from below.
   */
  private boolean staysAboveThresholds(int firm, int length, int laps) {
    double[] matrices = coefficients[firm].forLength(length);
    int at = CycleCoefficients.start(length, laps);
    int from = firm * length;
    for (int i = 0; i < length; i++) {
      double change = 0;
      double swing = 0;
      for (int j = 0; j < length; j++) {
        double part = matrices[at++] * errors[from + j];
        change += part;
        swing += Math.abs(part);
      }
      double value = ALL.get(DOUBLE, entries[from + i] & ADDRESS);
      if (value + (change - swing) / 2 <= cycle.threshold(firm, i)) {
        return false;
      }
      results[from + i] = value + change;
    }
    return true;
  }
}
