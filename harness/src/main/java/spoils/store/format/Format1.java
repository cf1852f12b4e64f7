package spoils.store.format;

import java.nio.ByteBuffer;
import spoils.store.manifest.Manifest;

/**
 * The records of format 1, which is read but no longer written. Each is the place of its cell in
 * the study, a run of two firms, and a checksum. The header names the study by its fingerprint.
 */
final class Format1 implements LogFormat {
  static final int VERSION = 1;
  private static final int FIRMS = 2;
  private static final int BYTES = Integer.BYTES + RunCodec.bytes(FIRMS) + Checksum.BYTES;

  private final CellKeys cells;

  /** Takes the cells of the study that the log was written for. */
  Format1(CellKeys cells) {
    this.cells = cells;
  }

  static LogHeader header(Manifest manifest) {
    return new LogHeader(VERSION, manifest.fingerprint());
  }

  @Override
  public int length(ByteBuffer records, int at) {
    return BYTES;
  }

  @Override
  public int stride() {
    return BYTES;
  }

  @Override
  public boolean intact(ByteBuffer records, int at, int length) {
    int cell = records.getInt(at);
    return Checksum.intact(records, at, length) && cell >= 0 && cell < cells.size();
  }

  @Override
  public long key(ByteBuffer records, int at) {
    return cells.key(records.getInt(at));
  }

  @Override
  public int firms(ByteBuffer records, int at) {
    return FIRMS;
  }

  @Override
  public int runOffset() {
    return Integer.BYTES;
  }
}
