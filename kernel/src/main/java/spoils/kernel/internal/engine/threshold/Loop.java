package spoils.kernel.internal.engine.threshold;

/**
 * The hot loop of a {@link ThresholdEngine}, for one run. A subclass is only ever loaded as a
 * {@code Specialisation} for one {@code Layout}.
 *
 * <p>An update that crosses a threshold may have changed a greedy action. The loop only marks and
 * queues its slot, with no branch, and plays on. The queue is scanned when play comes back to a
 * marked state, so one mispredicted branch pays for many scans.
 *
 * <p>Between scans a loop makes no call, so its values stay in registers. It asks neither who
 * explores nor who crosses: all periods run the same instructions.
 */
abstract class Loop {
  /**
   * A multiplier that turns a pair's two action lanes into {@code first} × one + {@code second} ×
   * the other, in the upper word of the product: one multiplication in place of two and their sum.
   */
  static long weights(int first, int second) {
    return ((long) first << Integer.SIZE) + second;
  }

  abstract int state();

  /** As {@code Engine.play}. It leaves nothing in the queue. */
  abstract int play(Ranking ranking, int from, int to);
}
