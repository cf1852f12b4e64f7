package spoils.kernel.internal.engine.threshold;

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

  /** The address of the Q-value that a firm updates in a step. */
  long entry(int firm, int step);

  /** That value stays the best of its row while it is above this. */
  double threshold(int firm, int step);

  /** Holds what the firms learn from. It is the same array after every trace. */
  double[] profits();

  /** Where a firm's profit of a step lies in that array, under shock 0. */
  int profitIndex(int firm, int step);
}
