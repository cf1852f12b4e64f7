package spoils.formula;

import org.jspecify.annotations.Nullable;

/**
 * Remembers the latest powers, exponentials and logarithms. They are most of a formula's time, and
 * in play their operands mostly come from a firm's few actions. It belongs to one thread.
 */
public final class Memo {
  private static final int SLOT_BITS = 12;

  // By slot.
  private final @Nullable Operation[] operations = new Operation[1 << SLOT_BITS];
  private final long[] firsts = new long[operations.length];
  private final long[] seconds = new long[operations.length];
  private final double[] results = new double[operations.length];

  /** As {@link Operation#apply}, to the bit. */
  double apply(Operation operation, double a, double b, double c) {
    if (operation != Operation.POWER && operation != Operation.EXP && operation != Operation.LOG) {
      return operation.apply(a, b, c);
    }
    long first = Double.doubleToRawLongBits(a);
    long second = Double.doubleToRawLongBits(b);
    // Fibonacci hashing. The rotation keeps apart numbers that differ only in their highest bits.
    int slot =
        (int)
            (((Long.rotateLeft(first, 21) + Long.rotateLeft(second, 43)) * 0x9E37_79B9_7F4A_7C15L)
                >>> (Long.SIZE - SLOT_BITS));
    if (operations[slot] != operation || firsts[slot] != first || seconds[slot] != second) {
      operations[slot] = operation;
      firsts[slot] = first;
      seconds[slot] = second;
      results[slot] = operation.apply(a, b, c);
    }
    return results[slot];
  }
}
