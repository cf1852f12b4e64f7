package spoils.kernel.internal.table;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * Off-heap access with no checks left at run time, for the hot loops.
 *
 * <p>An ordinary segment tests its bounds, its owner and whether it is open, which doubles the
 * instructions of a period. {@link #ALL} is a constant that spans the address space, so the JIT
 * drops all three once it can see that an address is not negative. {@code Simulator} makes the same
 * tests once for each call.
 *
 * <p>It sees that from masks such as {@link #ADDRESS} and {@link #LOW_WORD}, which change no value.
 * Each access unfolds into some 750 compiler nodes, and past a budget C2 stops inlining, so a hot
 * method makes fewer than two dozen.
 */
public final class RawMemory {
  @SuppressWarnings("restricted")
  public static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

  // Every address is aligned by construction. The unaligned layouts spare the JVM checking so.
  public static final ValueLayout.OfDouble DOUBLE = ValueLayout.JAVA_DOUBLE_UNALIGNED;

  // These have the lowest byte first on any machine, so that a part of one can be read as another.
  public static final ValueLayout.OfLong LONG =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(LITTLE_ENDIAN);
  public static final ValueLayout.OfInt INT =
      ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN);
  public static final ValueLayout.OfChar CHAR =
      ValueLayout.JAVA_CHAR_UNALIGNED.withOrder(LITTLE_ENDIAN);

  /** The lower word of a {@code long}. Masking with it shows the JIT that an offset is small. */
  public static final long LOW_WORD = 0xFFFF_FFFFL;

  /** Changes no real address, but shows the JIT that offsets added to it cannot overflow. */
  public static final long ADDRESS = -1L >>> 4;

  private RawMemory() {}

  /** The double at {@code index} of those that start at {@code address}. */
  public static double get(long address, int index) {
    return ALL.get(DOUBLE, address + (long) index * Double.BYTES);
  }

  public static void set(long address, int index, double value) {
    ALL.set(DOUBLE, address + (long) index * Double.BYTES, value);
  }
}
