package spoils.run;

import spoils.text.Numbers;

/**
 * The memory that a process may use.
 *
 * @param heap the most of it that Java's heap may take
 */
public record Memory(long bytes, long heap) {
  /** What {@code launcher/memory.sh} keeps from the heap, beside a 32nd of the whole. */
  private static final long RESERVED = 256L << 20;

  /** The least memory of which the launcher lets the heap take so many bytes. */
  public static long withHeap(long heap) {
    return Math.min(2 * heap, heap + RESERVED + Math.ceilDiv(heap + RESERVED, 31));
  }

  /** What to do for a larger heap. It is the user's limit if the launcher would allow far more. */
  public String advice() {
    return withHeap(heap) < bytes / 4 * 3
        ? "Java's heap is limited to %s of the %s here; raise -Xmx in Java's options, or ulimit -v"
            .formatted(Numbers.bytes(heap), Numbers.bytes(bytes))
        : "there is %s; use a larger machine or job".formatted(Numbers.bytes(bytes));
  }
}
