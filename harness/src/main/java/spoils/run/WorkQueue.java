package spoils.run;

import java.nio.ByteBuffer;
import java.util.BitSet;
import org.agrona.BitUtil;
import org.agrona.concurrent.UnsafeBuffer;

/** The runs still to play. Workers claim them in order, with no lock. */
final class WorkQueue {
  /** Padding on both sides keeps the one word that all workers write on a cache line of its own. */
  private static final int CURSOR = 2 * BitUtil.CACHE_LINE_LENGTH;

  /** The slots from {@code from} up to {@code to}, of one cell. Some may be done already. */
  record Claim(int from, int to) {
    static final Claim NONE = new Claim(0, 0);
  }

  private final UnsafeBuffer shared = new UnsafeBuffer(ByteBuffer.allocateDirect(2 * CURSOR));
  private final BitSet pending;
  private final int runsPerCell;
  private volatile boolean closed;

  /** Reads {@code pending} from many threads, so nothing may change it. */
  WorkQueue(BitSet pending, int runsPerCell) {
    this.pending = pending;
    this.runsPerCell = runsPerCell;
  }

  /**
   * Claims up to {@code most} runs if they are in {@code timedCell}, and else one, since their cost
   * is unknown. The claim is empty when no work is left.
   */
  Claim claim(int timedCell, int most) {
    while (true) {
      int cursor = shared.getIntVolatile(CURSOR);
      int from = next(cursor);
      if (from == Integer.MAX_VALUE || closed) {
        return Claim.NONE;
      }
      int cell = from / runsPerCell;
      int cellEnd = (cell + 1) * runsPerCell;
      int to = from + 1;
      for (int taken = 1; cell == timedCell && taken < most && next(to) < cellEnd; taken++) {
        to = next(to) + 1;
      }
      if (shared.compareAndSetInt(CURSOR, cursor, to)) {
        return new Claim(from, to);
      }
    }
  }

  /** The first pending slot from {@code slot} on, or the largest int. */
  int next(int slot) {
    return pending.nextSetBit(slot) & Integer.MAX_VALUE;
  }

  /** Tells all workers to drop what they are doing. */
  void close() {
    closed = true;
  }

  boolean closed() {
    return closed;
  }
}
