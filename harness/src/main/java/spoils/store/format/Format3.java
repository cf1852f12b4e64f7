package spoils.store.format;

import java.nio.ByteBuffer;
import spoils.measure.Run;
import spoils.study.Cell;
import spoils.study.Study;

/**
 * The records of format 3. Each is a marker of two bytes, its size in four, the number of firms in
 * one, the key of its cell in eight, a run, its {@link NamedCodec named measures}, and a checksum.
 *
 * <p>Damage may change the size. So after a bad record the reader tries every byte, until a marker
 * starts a record that passes its checksum.
 */
public final class Format3 implements LogFormat {
  static final int VERSION = 3;

  /** The size of the largest record, in this format or an earlier one. */
  public static final int MAX_BYTES = 1 << 20;

  /** No record of any format is smaller. */
  public static final int LEAST_BYTES = Format2.bytes(1);

  private static final short MARKER = (short) 0xA55B;
  private static final int SIZE_AT = Short.BYTES;
  private static final int FIRMS_AT = SIZE_AT + Integer.BYTES;
  private static final int KEY_AT = FIRMS_AT + Byte.BYTES;
  private static final int RUN_AT = KEY_AT + Long.BYTES;

  public static LogHeader header(long seed) {
    return LogHeader.ofSeed(VERSION, seed);
  }

  /** The size of the largest record that this release writes for a study. */
  public static int bytes(Study study) {
    return study.cells().stream()
        .map(Cell::market)
        .distinct()
        .mapToInt(market -> leastBytes(market.firms()) + NamedCodec.bytes(market))
        .max()
        .orElse(0);
  }

  public static void encode(long key, Run run, ByteBuffer into) {
    int start = begin(run.result().firms().size(), key, into);
    RunCodec.encode(run, into);
    NamedCodec.encode(run.result().named(), into);
    end(start, into);
  }

  /** Writes an intact record of any format in this one. The bytes of its run stay as they are. */
  public static void convert(int firms, long key, ByteBuffer body, ByteBuffer into) {
    int start = begin(firms, key, into);
    end(start, into.put(body));
  }

  @Override
  public int length(ByteBuffer records, int at) {
    int size = records.getInt(at + SIZE_AT);
    int firms = firms(records, at);
    return records.getShort(at) == MARKER
            && firms > 0
            && size >= leastBytes(firms)
            && size <= MAX_BYTES
        ? size
        : 0;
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

  private static int leastBytes(int firms) {
    return RUN_AT + RunCodec.bytes(firms) + Checksum.BYTES;
  }

  /** Returns where the record starts. */
  private static int begin(int firms, long key, ByteBuffer into) {
    int start = into.position();
    into.putShort(MARKER).putInt(0).put((byte) firms).putLong(key);
    return start;
  }

  private static void end(int start, ByteBuffer into) {
    into.putInt(start + SIZE_AT, into.position() - start + Checksum.BYTES);
    Checksum.append(into, start);
  }
}
