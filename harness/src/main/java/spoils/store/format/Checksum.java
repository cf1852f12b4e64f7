package spoils.store.format;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The CRC-32C that ends a header or a record. */
public final class Checksum {
  public static final int BYTES = Integer.BYTES;

  private Checksum() {}

  /** Ends what was put from {@code start} on with its checksum. */
  public static void append(ByteBuffer into, int start) {
    into.putInt(of(into.slice(start, into.position() - start)));
  }

  /** Whether the {@code length} bytes from {@code at} end in their checksum. */
  static boolean intact(ByteBuffer buffer, int at, int length) {
    return buffer.getInt(at + length - BYTES) == of(buffer.slice(at, length - BYTES));
  }

  public static int of(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
