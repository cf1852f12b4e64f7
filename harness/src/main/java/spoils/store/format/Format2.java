package spoils.store.format;

import java.nio.ByteBuffer;

/**
 * The records of format 2, which is read but no longer written. Each is a marker of two bytes, the
 * number of firms in one, the key of its cell in eight, a run, and a checksum.
 */
final class Format2 implements LogFormat {
  static final int VERSION = 2;
  private static final short MARKER = (short) 0xA55A;
  private static final int FIRMS_AT = Short.BYTES;
  private static final int KEY_AT = FIRMS_AT + Byte.BYTES;
  private static final int RUN_AT = KEY_AT + Long.BYTES;

  static LogHeader header(long seed) {
    return LogHeader.ofSeed(VERSION, seed);
  }

  static int bytes(int firms) {
    return RUN_AT + RunCodec.bytes(firms) + Checksum.BYTES;
  }

  @Override
  public int length(ByteBuffer records, int at) {
    return records.getShort(at) == MARKER && firms(records, at) > 0 ? bytes(firms(records, at)) : 0;
  }

  @Override
  public long key(ByteBuffer records, int at) {
    return records.getLong(at + KEY_AT);
  }

  @Override
  public int firms(ByteBuffer records, int at) {
    return records.get(at + FIRMS_AT);
  }

  @Override
  public int runOffset() {
    return RUN_AT;
  }
}
