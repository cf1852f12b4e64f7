package spoils.kernel.internal.vectorization;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;
import static spoils.kernel.internal.vectorization.Species.DOUBLES;
import static spoils.kernel.internal.vectorization.Species.INTS;
import static spoils.kernel.internal.vectorization.Species.LANES;
import static spoils.kernel.internal.vectorization.Species.LONGS;

import java.lang.invoke.MethodHandles;
import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.table.Specialisation;

/**
 * Works on rows at the hardware's vector width. No vector leaves a method, so that C2 keeps them
 * all in registers. It is only ever loaded as a {@link Specialisation} for one length of row, so
 * that the loops over a short row unroll.
 *
 * <p>A vector that a loop carries is only ever an argument, never the receiver of a call. C2 would
 * have to guess the receiver's class from a profile, and with none yet it boxes vectors for good.
 * It does the same if the loop starts from a static vector.
 */
final class VectorRowOperations implements RowOperations {
  private static final int ENTRIES = Specialisation.shape(MethodHandles.lookup(), Integer.class);
  private static final int LENGTH = Layout.rowLength(ENTRIES);
  private static final int ROW_BYTES = LENGTH * Double.BYTES;
  private static final int VALUE_MASK = ~RowOperations.actionMask(LENGTH);
  private static final int BYTES = DOUBLES.vectorByteSize();
  private static final int INT_LANES = INTS.length();
  private static final ByteOrder ORDER = ByteOrder.nativeOrder();

  /** C2 unrolls the loop over a short row in full. This mask keeps it from trying on a long one. */
  private static final int STEP_MASK = LENGTH <= 4 * LANES ? -1 : 0xFFFF;

  private static final IntVector INDICES = IntVector.zero(INTS).addIndex(1);

  /** All ones in the last lane, if that lane of a row's last vector is a threshold. */
  private static final LongVector THRESHOLD =
      LongVector.zero(LONGS).withLane(LANES - 1, ENTRIES - LENGTH);

  private static final IntVector LAST_VALUE_MASK =
      THRESHOLD.not().reinterpretAsInts().and(VALUE_MASK);
  private static final LongVector THRESHOLD_SIGN = THRESHOLD.and(Long.MIN_VALUE);

  /** 0, 0, 1, 1, 2, 2 and so on: each action once for either row. */
  private static final IntVector FIRST_ACTIONS = INDICES.lanewise(VectorOperators.LSHR, 1);

  // These swap 64-bit lanes that lie so far apart. Every processor can shuffle ints.
  private static final IntVector SWAP_1 = INDICES.lanewise(VectorOperators.XOR, 2);
  private static final IntVector SWAP_2 = INDICES.lanewise(VectorOperators.XOR, 4);
  private static final IntVector SWAP_4 = INDICES.lanewise(VectorOperators.XOR, 8);

  /**
   * A key needs half of a 64-bit lane, so one row's take the lower halves and the next row's the
   * upper, and every step serves both. An odd last row is scanned beside itself. The last steps
   * fold the lanes in half until one is left.
   */
  @Override
  public void topTwo(long rows, long queue, int count, double bias) {
    long first = rows & ADDRESS;
    long items = queue & ADDRESS;
    // The mask keeps C2 from unrolling a loop that mostly ends within a few turns.
    for (int item = 0; item < count; item = (item + 2) & 0xFFFF) {
      long partner = Math.min(item + 1, count - 1) & LOW_WORD;
      long one = first + rowOf(items, item & LOW_WORD);
      long two = first + rowOf(items, partner);
      IntVector best = IntVector.zero(INTS);
      IntVector second = best;
      for (int at = 0; at < ROW_BYTES; at = (at + BYTES) & STEP_MASK) {
        LongVector lower =
            DoubleVector.fromMemorySegment(DOUBLES, ALL, one + at, ORDER)
                .add(bias)
                .reinterpretAsLongs()
                .and(LOW_WORD);
        LongVector upper =
            DoubleVector.fromMemorySegment(DOUBLES, ALL, two + at, ORDER)
                .add(bias)
                .reinterpretAsLongs()
                .lanewise(VectorOperators.LSHL, Integer.SIZE);
        IntVector both = lower.or(upper).reinterpretAsInts();
        IntVector values = endsInThreshold(at) ? both.and(LAST_VALUE_MASK) : both.and(VALUE_MASK);
        IntVector keys = values.or(FIRST_ACTIONS.add(at / Double.BYTES));
        second = keys.min(best).max(second);
        best = keys.max(best);
      }
      if (LANES > 4) {
        IntVector other = SWAP_4.selectFrom(best);
        second = SWAP_4.selectFrom(second).max(second).max(other.min(best));
        best = other.max(best);
      }
      if (LANES > 2) {
        IntVector other = SWAP_2.selectFrom(best);
        second = SWAP_2.selectFrom(second).max(second).max(other.min(best));
        best = other.max(best);
      }
      if (LANES > 1) {
        IntVector other = SWAP_1.selectFrom(best);
        second = SWAP_1.selectFrom(second).max(second).max(other.min(best));
        best = other.max(best);
      }
      long keys = items + (item & LOW_WORD) * Integer.BYTES;
      best.reinterpretShape(IntVector.SPECIES_64, 0)
          .intoMemorySegment(ALL, keys + ScanQueue.BESTS, ORDER);
      second
          .reinterpretShape(IntVector.SPECIES_64, 0)
          .intoMemorySegment(ALL, keys + ScanQueue.SECONDS, ORDER);
    }
  }

  private static boolean endsInThreshold(int at) {
    return ENTRIES < LENGTH && at == ROW_BYTES - BYTES;
  }

  /** The distance of an item's row from row 0. */
  private static long rowOf(long queue, long item) {
    return (ALL.get(LONG, queue + item * Long.BYTES + ScanQueue.TAGS) & LOW_WORD) * ROW_BYTES;
  }

  @Override
  public int argmax(long row) {
    return indexOf(row, max(row));
  }

  /**
   * Doubles from 0 up are in the order of their bits, so an integer maximum finds the best value.
   * Negative ones are in the reverse order, so a row that has no other is read with bits flipped.
   */
  @Override
  public double max(long row) {
    long bits = highest(row & ADDRESS, 0);
    return Double.longBitsToDouble(bits >= 0 ? bits : ~highest(row & ADDRESS, -1));
  }

  /** The highest of a row's entries, each read as a {@code long} and flipped by XOR. */
  private static long highest(long row, long flip) {
    LongVector lowest = LongVector.broadcast(LONGS, Long.MIN_VALUE);
    LongVector rest = lowest;
    for (int at = 0; at < ROW_BYTES; at = (at + BYTES) & STEP_MASK) {
      LongVector bits =
          LongVector.fromMemorySegment(LONGS, ALL, row + at, ORDER)
              .lanewise(VectorOperators.XOR, flip);
      rest = (endsInThreshold(at) ? bits.or(THRESHOLD_SIGN) : bits).max(rest);
    }
    LongVector best = lowest.max(rest);
    if (LANES > 4) {
      best = SWAP_4.selectFrom(best.reinterpretAsInts()).reinterpretAsLongs().max(best);
    }
    if (LANES > 2) {
      best = SWAP_2.selectFrom(best.reinterpretAsInts()).reinterpretAsLongs().max(best);
    }
    if (LANES > 1) {
      best = SWAP_1.selectFrom(best.reinterpretAsInts()).reinterpretAsLongs().max(best);
    }
    return best.lane(0);
  }

  /** A mask of the entries that equal the value gives the first. */
  @Override
  public int indexOf(long row, double value) {
    long equal = 0;
    int part = 0;
    for (int at = 0; at < LENGTH; at = (at + LANES) & STEP_MASK) {
      // A mask has room for 64 entries, so a longer row is read in parts.
      if (LENGTH > Long.SIZE && at == part + Long.SIZE) {
        if (equal != 0) {
          break;
        }
        part = at;
      }
      long address = (row & ADDRESS) + (long) at * Double.BYTES;
      equal |=
          DoubleVector.fromMemorySegment(DOUBLES, ALL, address, ORDER).eq(value).toLong() << at;
    }
    return part + Long.numberOfTrailingZeros(equal);
  }

  @Override
  public long weigh(long row, double best, double scale, long sums) {
    VectorBoltzmann.weigh(row, LENGTH, best, scale, sums);
    return VectorBoltzmann.accumulate(LENGTH, sums);
  }

  @Override
  public int passedSums(long sums, long target) {
    int passed = 0;
    for (int at = 0; at < LENGTH; at += LANES) {
      passed +=
          LongVector.fromMemorySegment(LONGS, ALL, item(sums, at, Long.BYTES), ORDER)
              .compare(VectorOperators.LE, target)
              .trueCount();
    }
    return passed;
  }

  @Override
  public int passed(long bounds, int target) {
    int passed = 0;
    for (int at = 0; at < LENGTH; at += INT_LANES) {
      passed +=
          IntVector.fromMemorySegment(INTS, ALL, item(bounds, at, Integer.BYTES), ORDER)
              .compare(VectorOperators.LE, target)
              .trueCount();
    }
    return passed;
  }

  @Override
  public void reweigh(long bounds, int action, int change) {
    for (int at = 0; at < LENGTH; at += INT_LANES) {
      long address = item(bounds, at, Integer.BYTES);
      IntVector.fromMemorySegment(INTS, ALL, address, ORDER)
          .add(change, INDICES.add(at).compare(VectorOperators.GE, action))
          .intoMemorySegment(ALL, address, ORDER);
    }
  }

  @Override
  public int update(
      long row,
      double oneMinusAlpha,
      long rewards,
      double alphaDelta,
      long nextValues,
      double bound) {
    int reaching = 0;
    for (int at = 0; at < LENGTH; at += LANES) {
      long address = item(row, at, Double.BYTES);
      DoubleVector old = DoubleVector.fromMemorySegment(DOUBLES, ALL, address, ORDER);
      DoubleVector fresh =
          old.mul(oneMinusAlpha)
              .add(
                  DoubleVector.fromMemorySegment(
                      DOUBLES, ALL, item(rewards, at, Double.BYTES), ORDER))
              .add(
                  DoubleVector.fromMemorySegment(
                          DOUBLES, ALL, item(nextValues, at, Double.BYTES), ORDER)
                      .mul(alphaDelta));
      // Padding lies in the last cache line alone.
      if (at >= LENGTH - Layout.CACHE_LINE / Double.BYTES) {
        fresh = fresh.blend(old, old.eq(Double.NEGATIVE_INFINITY));
      }
      fresh.intoMemorySegment(ALL, address, ORDER);
      reaching += fresh.compare(VectorOperators.GE, bound).trueCount();
    }
    return reaching;
  }

  private static long item(long array, int index, int bytes) {
    return (array & ADDRESS) + (index & LOW_WORD) * bytes;
  }
}
