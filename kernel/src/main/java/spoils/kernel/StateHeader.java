package spoils.kernel;

/**
 * What the tuned kernel keeps in the first cache line of each state: the offsets of its fields.
 *
 * <p>Each firm has a <em>threshold</em> in each state. Its greedy action's value is at or above the
 * threshold, and every other value is at or below it. An update that leaves its entry strictly on
 * the same side cannot have changed the greedy action, so the row need not be read.
 */
final class StateHeader {
  /** Both greedy actions, in one {@code long} with the lanes of {@link Choices}. */
  static final int GREEDY = 0;

  /** The address of the state that follows this one if both firms play action 0. */
  static final int SUCCESSORS = 8;

  /** Both thresholds, a {@code double} each. */
  static final int THRESHOLDS = 16;

  private StateHeader() {}

  /** The {@link #jointTimes} that gives the next state's distance from {@link #SUCCESSORS}. */
  static long toNext(Experiment experiment, QMatrices matrices) {
    return experiment.memory() == 0
        ? 0
        : jointTimes(experiment.game().actions(), matrices.stateBytes());
  }

  /**
   * A multiplier that turns two action lanes into (first × actions + second) × {@code bytes}, in
   * the upper word of the product: one multiplication in place of two and their sum.
   */
  static long jointTimes(int actions, int bytes) {
    return (((long) actions << Integer.SIZE) + 1) * bytes;
  }
}
