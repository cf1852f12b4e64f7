package spoils.kernel;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static spoils.kernel.Memory.ADDRESS;
import static spoils.kernel.Memory.ALL;

/** Scans a row one entry at a time, on any hardware. */
final class ScalarScanner implements RowScanner {
  @Override
  public long topTwo(long row, int bytes, double bias, int valueMask) {
    int best = 0;
    int second = 0;
    for (int action = 0; action < bytes / Double.BYTES; action++) {
      double value = ALL.get(JAVA_DOUBLE_UNALIGNED, (row & ADDRESS) + (long) action * Double.BYTES);
      int key = ((int) Double.doubleToRawLongBits(value + bias) & valueMask) | action;
      second = Math.max(second, Math.min(best, key));
      best = Math.max(best, key);
    }
    return ((long) best << Integer.SIZE) | second;
  }
}
