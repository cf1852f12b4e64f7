package spoils.kernel.internal.vectorization;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.table.UpdateRule;

/**
 * Works on rows at the hardware's vector width. The species is a constant and no vector leaves a
 * method, so that C2 keeps them all in registers.
 */
final class VectorRowOperations implements RowOperations {
  static final VectorSpecies<Double> DOUBLES = species();
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  private static final VectorSpecies<Integer> INTS = DOUBLES.withLanes(int.class);
  private static final int BYTES = DOUBLES.vectorByteSize();
  private static final int LANES = DOUBLES.length();
  private static final ByteOrder ORDER = ByteOrder.nativeOrder();

  /** 0, 0, 1, 1, 2, 2 and so on: each action once for each firm. */
  private static final IntVector FIRST_ACTIONS =
      IntVector.zero(INTS).addIndex(1).lanewise(VectorOperators.LSHR, 1);

  private static final VectorShuffle<Integer> SWAP_1 = swap(1);
  private static final VectorShuffle<Integer> SWAP_2 = swap(2);
  private static final VectorShuffle<Integer> SWAP_4 = swap(4);

  /** The hardware's width up to a cache line, unless a test or a benchmark forces another. */
  private static VectorSpecies<Double> species() {
    int bits =
        Integer.getInteger("spoils.vector.bits", DoubleVector.SPECIES_PREFERRED.vectorBitSize());
    return VectorSpecies.of(
        double.class, VectorShape.forBitSize(Integer.highestOneBit(Math.clamp(bits, 64, 512))));
  }

  /** Swaps 64-bit lanes that lie {@code distance} apart. Every processor can shuffle ints. */
  private static VectorShuffle<Integer> swap(int distance) {
    return VectorShuffle.fromOp(INTS, lane -> (lane ^ (2 * distance)) % INTS.length());
  }

  static int bits() {
    return DOUBLES.vectorBitSize();
  }

  /**
   * A key needs half of a 64-bit lane, so firm 0's take the lower halves and firm 1's the upper,
   * and every step serves both. The last steps fold the lanes in half until one is left.
   */
  @Override
  public void topTwo(QTable table, long from, long to, double bias, int valueMask) {
    long first = table.rows(0);
    long scale = table.rowBytes() * 2L / Long.BYTES;
    int bytes = table.rowBytes();
    for (long item = from & ADDRESS; item < to; item = (item + ScanQueue.ITEM_BYTES) & ADDRESS) {
      long row = first + (ALL.get(LONG, item + ScanQueue.TAG) & LOW_WORD) * scale;
      // A vector that a loop carries is boxed if it starts as a constant, so this one is computed.
      IntVector actions = FIRST_ACTIONS.and(-1);
      IntVector best = IntVector.zero(INTS);
      IntVector second = best;
      int at = 0;
      do {
        LongVector lower =
            DoubleVector.fromMemorySegment(DOUBLES, ALL, row + at, ORDER)
                .add(bias)
                .reinterpretAsLongs()
                .and(LOW_WORD);
        LongVector upper =
            DoubleVector.fromMemorySegment(DOUBLES, ALL, row + bytes + at, ORDER)
                .add(bias)
                .reinterpretAsLongs()
                .lanewise(VectorOperators.LSHL, Integer.SIZE);
        IntVector keys = lower.or(upper).reinterpretAsInts().and(valueMask).or(actions);
        second = second.max(best.min(keys));
        best = best.max(keys);
        actions = actions.add(LANES);
        // The mask keeps C2 from unrolling a loop that mostly ends within a few turns.
        at = (at + BYTES) & 0xFFFF;
      } while (at < bytes);
      if (LANES > 4) {
        IntVector other = best.rearrange(SWAP_4);
        second = second.max(second.rearrange(SWAP_4)).max(best.min(other));
        best = best.max(other);
      }
      if (LANES > 2) {
        IntVector other = best.rearrange(SWAP_2);
        second = second.max(second.rearrange(SWAP_2)).max(best.min(other));
        best = best.max(other);
      }
      if (LANES > 1) {
        IntVector other = best.rearrange(SWAP_1);
        second = second.max(second.rearrange(SWAP_1)).max(best.min(other));
        best = best.max(other);
      }
      ALL.set(LONG, item + ScanQueue.BEST, best.reinterpretAsLongs().lane(0));
      ALL.set(LONG, item + ScanQueue.SECOND, second.reinterpretAsLongs().lane(0));
    }
  }

  /**
   * Doubles from 0 up are in the order of their bits, so an integer maximum finds the best value,
   * and a mask of the entries that equal it gives the lowest action. The rare row that is all
   * negative, or too long for the mask, is read one entry at a time.
   */
  @Override
  public int argmax(long row, int bytes) {
    long start = row & ADDRESS;
    LongVector best = LongVector.fromMemorySegment(LONGS, ALL, start, ORDER);
    for (int at = BYTES; at < bytes; at = (at + BYTES) & 0xFFFF) {
      best = best.max(LongVector.fromMemorySegment(LONGS, ALL, start + at, ORDER));
    }
    if (LANES > 4) {
      best = best.max(best.reinterpretAsInts().rearrange(SWAP_4).reinterpretAsLongs());
    }
    if (LANES > 2) {
      best = best.max(best.reinterpretAsInts().rearrange(SWAP_2).reinterpretAsLongs());
    }
    if (LANES > 1) {
      best = best.max(best.reinterpretAsInts().rearrange(SWAP_1).reinterpretAsLongs());
    }
    if (best.lane(0) < 0 || bytes > Long.SIZE * Double.BYTES) {
      return ScalarRowOperations.argmaxOf(row, bytes / Double.BYTES);
    }
    long equal = 0;
    int at = bytes;
    do {
      at = (at - BYTES) & 0xFFFF;
      equal =
          (equal << LANES)
              | DoubleVector.fromMemorySegment(DOUBLES, ALL, start + at, ORDER)
                  .eq(best.reinterpretAsDoubles())
                  .toLong();
    } while (at != 0);
    return Long.numberOfTrailingZeros(equal);
  }

  @Override
  public int sample(long row, int length, double best, double scale, long draw, long[] sums) {
    return VectorBoltzmann.sample(row, length, best, scale, draw, sums);
  }

  @Override
  public int update(
      long row,
      int length,
      UpdateRule rule,
      double[] profits,
      int profitsAt,
      double[] nextValues,
      int nextValuesAt,
      double bound) {
    int reaching = 0;
    for (int at = 0; at < length; at += LANES) {
      long address = (row & ADDRESS) + (at & LOW_WORD) * Double.BYTES;
      DoubleVector old = DoubleVector.fromMemorySegment(DOUBLES, ALL, address, ORDER);
      DoubleVector fresh =
          old.mul(rule.oneMinusAlpha())
              .add(DoubleVector.fromArray(DOUBLES, profits, profitsAt + at).mul(rule.alpha()))
              .add(
                  DoubleVector.fromArray(DOUBLES, nextValues, nextValuesAt + at)
                      .mul(rule.alphaDelta()))
              .blend(old, old.eq(Double.NEGATIVE_INFINITY));
      fresh.intoMemorySegment(ALL, address, ORDER);
      reaching += fresh.compare(VectorOperators.GE, bound).trueCount();
    }
    return reaching;
  }
}
