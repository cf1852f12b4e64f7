package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;

import spoils.kernel.internal.table.UpdateRule;

/**
 * What play goes round while nobody explores and no greedy action changes. In each <em>step</em>
 * every firm updates one Q-value, from the one that it updates in the next step.
 */
interface Cycle {
  /**
   * Follows greedy play from {@code start}.
   *
   * @return the cycle's steps, or 0 if play is not back there within {@code longest} of them
   */
  int trace(int start, int longest);

  /** Whether two of the traced steps look alike to some firm, and so update one value. */
  default boolean repeatsRows(int steps) {
    return false;
  }

  /** The address of the Q-value that a firm updates in a step. */
  long entry(int firm, int step);

  /** That value stays the best of its row while it is above this. */
  double threshold(int firm, int step);

  /** Holds what the firms learn from. It is the same array after every trace. */
  double[] profits();

  /** Where a firm's profit of a step lies in that array, under shock 0. */
  int profitIndex(int firm, int step);

  /**
   * Whether a lap without shocks leaves every value of a firm as it is, to the bit. Any number of
   * laps then change nothing, even where a value rests on its threshold in a tie.
   */
  default boolean isFixedPoint(int firm, UpdateRule rule, int steps) {
    for (int step = 0; step < steps; step++) {
      double value = ALL.get(DOUBLE, entry(firm, step));
      double next = ALL.get(DOUBLE, entry(firm, (step + 1) % steps));
      if (rule.apply(value, profits()[profitIndex(firm, step)], next) != value) {
        return false;
      }
    }
    return true;
  }
}
