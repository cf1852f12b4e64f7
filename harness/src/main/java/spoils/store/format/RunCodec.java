package spoils.store.format;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import spoils.market.Trade;
import spoils.measure.FirmResult;
import spoils.measure.Impulse;
import spoils.measure.NamedValues;
import spoils.measure.Run;
import spoils.measure.RunResult;

/**
 * A run's number, time and outcome as big-endian bytes, which all formats share. Its layout never
 * changes.
 */
public final class RunCodec {
  private static final int NUMBER_AND_TIME = 4 + 8;

  /** So many firms have an impulse, which is that of so many. */
  private static final int WITH_IMPULSES = 6;

  private RunCodec() {}

  public static int bytes(int firms) {
    int first = Math.min(firms, WITH_IMPULSES);
    return NUMBER_AND_TIME
        + playBytes(firms)
        + firms * (1 + 8 + 4)
        + first * first * Impulse.PERIODS * Short.BYTES;
  }

  /** The part of a run's bytes that says how it went: not its time, nor what the tests found. */
  public static ByteBuffer play(int firms, ByteBuffer run) {
    return run.slice(NUMBER_AND_TIME, playBytes(firms));
  }

  private static int playBytes(int firms) {
    return 1 + 8 + 4 + (3 * firms + 1) * Double.BYTES;
  }

  static void encode(Run run, ByteBuffer into) {
    RunResult result = run.result();
    Trade mean = result.mean();
    int firms = result.firms().size();
    into.putInt(run.run()).putLong(run.nanos());
    into.put((byte) bit(result.converged(), 0)).putLong(result.periods());
    into.putInt(result.cycleLength());
    putDoubles(firms, mean::price, into);
    putDoubles(firms, mean::quantity, into);
    putDoubles(firms, mean::profit, into);
    into.putDouble(mean.consumerSurplus());
    for (int firm = 0; firm < firms; firm++) {
      encodeFirm(result.firm(firm), inImpulse(firm, firms), into);
    }
  }

  /** Reads the run at the buffer's position. */
  public static Run decode(int cell, int firms, ByteBuffer from, NamedValues named) {
    int run = from.getInt();
    long nanos = from.getLong();
    boolean converged = from.get() != 0;
    long periods = from.getLong();
    int cycleLength = from.getInt();
    Trade mean =
        new Trade(
            doubles(firms, from), doubles(firms, from), doubles(firms, from), from.getDouble());
    List<FirmResult> each = new ArrayList<>(firms);
    for (int firm = 0; firm < firms; firm++) {
      each.add(decodeFirm(inImpulse(firm, firms), from));
    }
    return new Run(
        cell, run, new RunResult(converged, periods, cycleLength, mean, each, named), nanos);
  }

  /** How many firms a firm's stored impulse has. */
  private static int inImpulse(int firm, int firms) {
    return firm < WITH_IMPULSES ? Math.min(firms, WITH_IMPULSES) : 0;
  }

  private static void encodeFirm(FirmResult firmResult, int firms, ByteBuffer into) {
    into.put(
        (byte)
            (bit(firmResult.bestResponsePays(), 0)
                | bit(firmResult.qValuePays(), 1)
                | bit(firmResult.optimalOnPath(), 2)
                | bit(firmResult.optimal(), 3)
                | bit(firmResult.followsRule(), 4)
                | bit(firmResult.onPathOnly(), 5)));
    into.putDouble(firmResult.valueLeft()).putInt(firmResult.periodsToReturn());
    for (int period = 0; period < Impulse.PERIODS; period++) {
      for (int firm = 0; firm < firms; firm++) {
        into.putShort((short) firmResult.impulse().action(period, firm));
      }
    }
  }

  private static FirmResult decodeFirm(int firms, ByteBuffer from) {
    int bits = from.get();
    double valueLeft = from.getDouble();
    int periodsToReturn = from.getInt();
    short[] actions = new short[firms * Impulse.PERIODS];
    for (int i = 0; i < actions.length; i++) {
      actions[i] = from.getShort();
    }
    return new FirmResult(
        (bits & 1) != 0,
        (bits & 2) != 0,
        (bits & 4) != 0,
        (bits & 8) != 0,
        valueLeft,
        periodsToReturn,
        firms == 0 ? Impulse.none(WITH_IMPULSES) : new Impulse(actions),
        (bits & 32) != 0,
        (bits & 16) != 0);
  }

  private static void putDoubles(int firms, IntToDoubleFunction value, ByteBuffer into) {
    for (int firm = 0; firm < firms; firm++) {
      into.putDouble(value.applyAsDouble(firm));
    }
  }

  private static double[] doubles(int firms, ByteBuffer from) {
    double[] values = new double[firms];
    for (int firm = 0; firm < firms; firm++) {
      values[firm] = from.getDouble();
    }
    return values;
  }

  private static int bit(boolean set, int place) {
    return set ? 1 << place : 0;
  }
}
