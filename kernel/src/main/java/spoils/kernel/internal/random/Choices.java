package spoils.kernel.internal.random;

/**
 * What the schedule tells both firms in one period, packed in a {@code long}.
 *
 * <p>Each firm has a 32-bit lane, firm 0 the low one. A greedy firm's lane is {@code 0xFFFF}: a
 * mask that keeps its greedy action. An exploring firm's lane has its action in the upper half. So
 * an AND and an OR choose both actions with no branch: SIMD within a register.
 */
public final class Choices {
  /** The lower half of each lane. */
  static final long LOW_HALVES = 0x0000_FFFF_0000_FFFFL;

  static final long BOTH_GREEDY = LOW_HALVES;

  /** What {@link #action} answers for a firm that does not explore. */
  public static final int GREEDY = -1;

  private Choices() {}

  /** Both firms' actions, each in its lane, given their greedy ones in the same form. */
  public static long apply(long choices, long greedy) {
    return (greedy & choices) | ((choices >>> Short.SIZE) & LOW_HALVES);
  }

  /** The action of one firm of a scenario, given its pair's choices and its greedy action. */
  public static int apply(long choices, int firm, int greedy) {
    // A shift of a long counts modulo 64, and so takes the firm's place in its pair.
    int lane = (int) (choices >>> (firm * Integer.SIZE));
    return (greedy & lane) | (lane >>> Short.SIZE);
  }

  /** {@code choices}, but with {@code firm} exploring {@code action}. */
  static long exploring(long choices, int firm, int action) {
    int shift = Integer.SIZE * firm;
    return (choices & ~(0xFFFF_FFFFL << shift)) | ((long) action << (shift + Short.SIZE));
  }

  /** The action that {@code firm} explores, or {@link #GREEDY}. */
  static int action(long choices, int firm) {
    int lane = (int) (choices >>> (Integer.SIZE * firm));
    return (lane & 1) != 0 ? GREEDY : lane >>> Short.SIZE;
  }
}
