package spoils.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** Reads a format-2 log of two firms by its documented layout, with none of the store's code. */
final class RawLog {
  static final int HEADER_BYTES = 48;
  static final int RECORD_BYTES = 282;

  /** A run, counted from 0, of the cell with this key. */
  record RunId(long key, int run) {}

  private RawLog() {}

  /** The intact records, in their order. */
  static List<RunId> read(Path log) throws IOException {
    List<RunId> runs = new ArrayList<>();
    ByteBuffer bytes = ByteBuffer.wrap(Files.exists(log) ? Files.readAllBytes(log) : new byte[0]);
    for (int at = HEADER_BYTES; at + RECORD_BYTES <= bytes.limit(); at += RECORD_BYTES) {
      if (bytes.getInt(at + RECORD_BYTES - Integer.BYTES)
          == checksum(bytes.array(), at, RECORD_BYTES)) {
        runs.add(new RunId(bytes.getLong(at + 3), bytes.getInt(at + 11)));
      }
    }
    return runs;
  }

  /** What the last four of a record's bytes should be, in either format. */
  static int checksum(byte[] bytes, int at, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, at, length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
