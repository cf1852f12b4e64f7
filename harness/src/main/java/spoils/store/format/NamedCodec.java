package spoils.store.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.measure.Measures;
import spoils.measure.NamedValues;
import spoils.measure.StoredValue;

/**
 * A run's named measures as bytes. Each is the length of its name in one byte, the name in ASCII,
 * the count of its numbers in four bytes, and the numbers. A reader skips a name that it does not
 * know, so a new measure needs no new format.
 */
public final class NamedCodec {
  private static final StoredValue[] KNOWN = Measures.storedValues().toArray(StoredValue[]::new);
  private static final byte[][] NAMES =
      Stream.of(KNOWN).map(each -> each.name().getBytes(US_ASCII)).toArray(byte[][]::new);

  private NamedCodec() {}

  /** The most bytes that a run of this market needs. */
  static int bytes(Market market) {
    return Stream.of(KNOWN)
        .filter(each -> each.isNeeded(false) || each.mostValues(market) > 0)
        .mapToInt(
            each ->
                Byte.BYTES
                    + each.name().length()
                    + Integer.BYTES
                    + Double.BYTES * each.mostValues(market))
        .sum();
  }

  static void encode(NamedValues values, ByteBuffer into) {
    for (int known = 0; known < KNOWN.length; known++) {
      String measure = KNOWN[known].name();
      if (values.has(measure)) {
        byte[] name = NAMES[known];
        into.put((byte) name.length).put(name).putInt(values.size(measure));
        for (int i = 0; i < values.size(measure); i++) {
          into.putDouble(values.get(measure, i));
        }
      }
    }
  }

  /** Reads the whole of a buffer on the heap, as the methods below do. */
  public static NamedValues decode(ByteBuffer bytes) {
    Map<String, double[]> values = new HashMap<>();
    for (int at = 0; at < bytes.limit(); at = next(bytes, at)) {
      int known = known(bytes, at);
      if (known >= 0) {
        int count = countAt(bytes, at);
        double[] numbers = new double[bytes.getInt(count)];
        for (int i = 0; i < numbers.length; i++) {
          numbers[i] = bytes.getDouble(count + Integer.BYTES + i * Double.BYTES);
        }
        values.put(KNOWN[known].name(), numbers);
      }
    }
    return new NamedValues(values);
  }

  /** How many measures there are, known or not. */
  public static int count(ByteBuffer bytes) {
    int count = 0;
    for (int at = 0; at < bytes.limit(); at = next(bytes, at)) {
      count++;
    }
    return count;
  }

  /**
   * Whether every measure is there that a run needs, given whether it averages its last periods.
   */
  public static boolean complete(ByteBuffer bytes, boolean averaged) {
    int missing = 0;
    for (StoredValue value : KNOWN) {
      missing += value.isNeeded(averaged) ? 1 : 0;
    }
    for (int at = 0; at < bytes.limit(); at = next(bytes, at)) {
      int known = known(bytes, at);
      missing -= known >= 0 && KNOWN[known].isNeeded(averaged) ? 1 : 0;
    }
    return missing == 0;
  }

  /** The place among the known measures of the one at {@code at}, or -1. */
  private static int known(ByteBuffer bytes, int at) {
    int from = bytes.arrayOffset() + at + Byte.BYTES;
    int to = from + bytes.get(at);
    for (int known = 0; known < NAMES.length; known++) {
      if (Arrays.equals(NAMES[known], 0, NAMES[known].length, bytes.array(), from, to)) {
        return known;
      }
    }
    return -1;
  }

  private static int countAt(ByteBuffer bytes, int at) {
    return at + Byte.BYTES + bytes.get(at);
  }

  private static int next(ByteBuffer bytes, int at) {
    int count = countAt(bytes, at);
    return count + Integer.BYTES + Double.BYTES * bytes.getInt(count);
  }
}
