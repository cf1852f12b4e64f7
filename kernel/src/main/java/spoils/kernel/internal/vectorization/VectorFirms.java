package spoils.kernel.internal.vectorization;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;
import static spoils.kernel.internal.vectorization.Species.DOUBLES;
import static spoils.kernel.internal.vectorization.Species.LANES;
import static spoils.kernel.internal.vectorization.Species.LONGS;

import java.lang.foreign.Arena;
import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import spoils.kernel.StageGame;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.UpdateRule;

/** The best values of many Q-learners with no memory, a firm to a lane. */
public final class VectorFirms {
  /** The entries of a row, in which each firm has one. */
  public static final int LENGTH = Layout.rowLength(StageGame.MAX_FIRMS);

  private static final ByteOrder ORDER = ByteOrder.nativeOrder();

  /** Keeps C2 from unrolling a loop that has few turns. */
  private static final int STEP_MASK = 0xFFF;

  // The rows.
  private static final int ONE_MINUS_ALPHA = 0;
  private static final int ALPHA = 1;
  private static final int ALPHA_DELTA = 2;
  private static final int CEILING = 3;
  private static final int BEST = 4;
  private static final int BEFORE = 5;

  private final long rows;

  public VectorFirms(Arena arena) {
    rows = arena.allocate((BEFORE + 1L) * LENGTH * Double.BYTES, Layout.CACHE_LINE).address();
  }

  public void setRule(int firm, UpdateRule rule) {
    ALL.set(DOUBLE, item(ONE_MINUS_ALPHA, firm), rule.oneMinusAlpha());
    ALL.set(DOUBLE, item(ALPHA, firm), rule.alpha());
    ALL.set(DOUBLE, item(ALPHA_DELTA, firm), rule.alphaDelta());
  }

  /** Its best value, and one that none of its others passes. */
  public void set(int firm, double best, double ceiling) {
    ALL.set(DOUBLE, item(BEST, firm), best);
    ALL.set(DOUBLE, item(CEILING, firm), ceiling);
  }

  public double best(int firm) {
    return ALL.get(DOUBLE, item(BEST, firm));
  }

  /** What that was before the last update. */
  public double before(int firm) {
    return ALL.get(DOUBLE, item(BEFORE, firm));
  }

  /**
   * Updates up to 64 firms, as if all had played greedily. Returns a bit for each whose best value
   * has fallen to its ceiling.
   */
  public long update(double[] profits, int from, int to) {
    long fallen = 0;
    for (int at = from; at < to; at = (at + LANES) & STEP_MASK) {
      DoubleVector old = DoubleVector.fromMemorySegment(DOUBLES, ALL, item(BEST, at), ORDER);
      DoubleVector fresh =
          DoubleVector.fromMemorySegment(DOUBLES, ALL, item(ONE_MINUS_ALPHA, at), ORDER)
              .mul(old)
              .add(
                  DoubleVector.fromMemorySegment(DOUBLES, ALL, item(ALPHA, at), ORDER)
                      .mul(DoubleVector.fromArray(DOUBLES, profits, at)))
              .add(
                  DoubleVector.fromMemorySegment(DOUBLES, ALL, item(ALPHA_DELTA, at), ORDER)
                      .mul(old));
      old.intoMemorySegment(ALL, item(BEFORE, at), ORDER);
      fresh.intoMemorySegment(ALL, item(BEST, at), ORDER);
      fallen |=
          fresh
                  .compare(
                      VectorOperators.LE,
                      DoubleVector.fromMemorySegment(DOUBLES, ALL, item(CEILING, at), ORDER))
                  .and(fresh.lt(old))
                  .toLong()
              << at;
    }
    return fallen;
  }

  /**
   * For each period of a block, sets the bits of those in a pair who explore.
   *
   * @param choices the pair's {@code Choices}, from the index {@code first}
   * @param firm the pair's first, whose bit is its number modulo 64
   * @param alone whether it has no partner
   */
  public static void markExplorers(
      long[] choices, int first, int firm, boolean alone, long[] bits) {
    for (int at = 0; at < bits.length; at = (at + LANES) & STEP_MASK) {
      LongVector lanes = LongVector.fromArray(LONGS, choices, first + at).not();
      lanes
          .lanewise(VectorOperators.LSHR, Integer.SIZE - 1)
          .and(alone ? 0 : 2)
          .or(lanes.and(1))
          .lanewise(VectorOperators.LSHL, firm)
          .or(LongVector.fromArray(LONGS, bits, at))
          .intoArray(bits, at);
    }
  }

  private long item(int row, int firm) {
    return (rows & ADDRESS) + (firm & LOW_WORD) * Double.BYTES + (long) row * LENGTH * Double.BYTES;
  }
}
