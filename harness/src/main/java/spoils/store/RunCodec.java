package spoils.store;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32C;
import spoils.market.Trade;
import spoils.outcome.FirmOutcome;
import spoils.outcome.Impulse;
import spoils.outcome.Outcome;
import spoils.outcome.Run;

/** A run as a record of format 1: fixed in size, big-endian, and ending in a CRC-32C. */
final class RunCodec {
  private static final int FIRM_BYTES = 1 + 8 + 4 + 2 * Impulse.PERIODS * Short.BYTES;
  static final int BYTES = 4 + 4 + 8 + 1 + 8 + 4 + 7 * Double.BYTES + 2 * FIRM_BYTES + 4;

  private RunCodec() {}

  static void encode(Run run, ByteBuffer into) {
    int start = into.position();
    Outcome outcome = run.outcome();
    Trade mean = outcome.mean();
    into.putInt(run.cell()).putInt(run.run()).putLong(run.nanos());
    into.put((byte) bit(outcome.converged(), 0)).putLong(outcome.periods());
    into.putInt(outcome.cycleLength());
    into.putDouble(mean.price(0)).putDouble(mean.price(1));
    into.putDouble(mean.quantity(0)).putDouble(mean.quantity(1));
    into.putDouble(mean.profit(0)).putDouble(mean.profit(1)).putDouble(mean.consumerSurplus());
    encode(outcome.firm(0), into);
    encode(outcome.firm(1), into);
    into.putInt(checksum(into, start, BYTES));
  }

  /** Reads the record at the buffer's position, and moves past it. */
  static Run decode(ByteBuffer from) {
    int cell = from.getInt();
    int run = from.getInt();
    long nanos = from.getLong();
    Outcome outcome =
        new Outcome(
            from.get() != 0,
            from.getLong(),
            from.getInt(),
            new Trade(pair(from), pair(from), pair(from), from.getDouble()),
            List.of(decodeFirm(from), decodeFirm(from)));
    from.position(from.position() + Integer.BYTES);
    return new Run(cell, run, outcome, nanos);
  }

  static int cell(ByteBuffer records, int at) {
    return records.getInt(at);
  }

  static int run(ByteBuffer records, int at) {
    return records.getInt(at + Integer.BYTES);
  }

  /** Whether the {@code bytes} from {@code at} end in their checksum. */
  static boolean intact(ByteBuffer buffer, int at, int bytes) {
    return buffer.getInt(at + bytes - Integer.BYTES) == checksum(buffer, at, bytes);
  }

  /**
   * The checksum of the {@code bytes} from {@code at}, but for the last four, which will hold it.
   */
  static int checksum(ByteBuffer buffer, int at, int bytes) {
    CRC32C crc = new CRC32C();
    crc.update(buffer.slice(at, bytes - Integer.BYTES));
    return (int) crc.getValue();
  }

  private static void encode(FirmOutcome firmOutcome, ByteBuffer into) {
    into.put(
        (byte)
            (bit(firmOutcome.bestResponsePays(), 0)
                | bit(firmOutcome.qValuePays(), 1)
                | bit(firmOutcome.optimalOnPath(), 2)
                | bit(firmOutcome.optimal(), 3)));
    into.putDouble(firmOutcome.valueLeft()).putInt(firmOutcome.punishment());
    for (int period = 0; period < Impulse.PERIODS; period++) {
      into.putShort((short) firmOutcome.impulse().action(period, 0));
      into.putShort((short) firmOutcome.impulse().action(period, 1));
    }
  }

  private static FirmOutcome decodeFirm(ByteBuffer from) {
    int bits = from.get();
    double valueLeft = from.getDouble();
    int punishment = from.getInt();
    short[] actions = new short[2 * Impulse.PERIODS];
    for (int i = 0; i < actions.length; i++) {
      actions[i] = from.getShort();
    }
    return new FirmOutcome(
        (bits & 1) != 0,
        (bits & 2) != 0,
        (bits & 4) != 0,
        (bits & 8) != 0,
        valueLeft,
        punishment,
        new Impulse(actions));
  }

  private static double[] pair(ByteBuffer from) {
    return new double[] {from.getDouble(), from.getDouble()};
  }

  private static int bit(boolean set, int place) {
    return set ? 1 << place : 0;
  }
}
