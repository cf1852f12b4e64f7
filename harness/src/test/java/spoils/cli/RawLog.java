package spoils.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** Reads a format-3 log by its documented layout, with none of the store's code. */
final class RawLog {
  static final int HEADER_BYTES = 48;
  static final int FORMAT_1_BYTES = 275;
  private static final int LEAST_BYTES = 286;

  /** A run, counted from 0, of the cell with this key. */
  record RunId(long key, int run) {}

  private RawLog() {}

  /** The intact records, in their order. */
  static List<RunId> read(Path log) throws IOException {
    List<RunId> runs = new ArrayList<>();
    ByteBuffer bytes = ByteBuffer.wrap(Files.exists(log) ? Files.readAllBytes(log) : new byte[0]);
    for (int at = HEADER_BYTES; at + LEAST_BYTES <= bytes.limit(); at++) {
      int size = bytes.getInt(at + 2);
      if (bytes.getShort(at) == (short) 0xA55B
          && size >= LEAST_BYTES
          && size <= bytes.limit() - at
          && bytes.getInt(at + size - Integer.BYTES) == checksum(bytes.array(), at, size)) {
        runs.add(new RunId(bytes.getLong(at + 7), bytes.getInt(at + 15)));
      }
    }
    return runs;
  }

  /** What the last four of a record's bytes should be, in any format. */
  static int checksum(byte[] bytes, int at, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, at, length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
