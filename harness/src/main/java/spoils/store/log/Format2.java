package spoils.store.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import spoils.files.Digest;
import spoils.outcome.Run;
import spoils.study.Study;

/**
 * The records of format 2. Each is a marker of two bytes, the number of firms in one, the key of
 * its cell in eight, a run, and a checksum. The header names the seed alone, so a log can serve any
 * list of cells.
 *
 * <p>A record's size follows from its number of firms, which damage may change. So after a bad
 * record the reader tries every byte, until a marker starts a record that passes its checksum.
 */
final class Format2 implements LogFormat {
  static final int VERSION = 2;
  private static final short MARKER = (short) 0xA55A;
  private static final int FIRMS_AT = Short.BYTES;
  private static final int KEY_AT = FIRMS_AT + Byte.BYTES;
  private static final int RUN_AT = KEY_AT + Long.BYTES;

  /** The size of the largest record that the format can hold. */
  static final int MAX_BYTES = bytes(Byte.MAX_VALUE);

  static LogHeader header(long seed) {
    return new LogHeader(
        VERSION, HexFormat.of().formatHex(Digest.of(Long.toString(seed).getBytes(UTF_8))));
  }

  static int bytes(int firms) {
    return RUN_AT + RunCodec.bytes(firms) + Checksum.BYTES;
  }

  /** The size of the largest record of a study. */
  static int bytes(Study study) {
    return bytes(study.cells().stream().mapToInt(cell -> cell.market().firms()).max().orElse(0));
  }

  static void encode(long key, Run run, ByteBuffer into) {
    int start = into.position();
    into.putShort(MARKER).put((byte) run.outcome().firms().size()).putLong(key);
    RunCodec.encode(run, into);
    Checksum.append(into, start);
  }

  /** Writes an intact record of any format in this one. The bytes of its run stay as they are. */
  static void convert(LogFormat format, ByteBuffer records, int at, ByteBuffer into) {
    int start = into.position();
    int firms = format.firms(records, at);
    into.putShort(MARKER).put((byte) firms).putLong(format.key(records, at));
    into.put(records.slice(at + format.runOffset(), RunCodec.bytes(firms)));
    Checksum.append(into, start);
  }

  @Override
  public int length(ByteBuffer records, int at) {
    return records.getShort(at) == MARKER && firms(records, at) > 0 ? bytes(firms(records, at)) : 0;
  }

  @Override
  public int stride() {
    return 1;
  }

  @Override
  public boolean intact(ByteBuffer records, int at, int length) {
    return Checksum.intact(records, at, length);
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
