package spoils.output.inspect;

import java.util.function.Consumer;
import java.util.function.LongConsumer;
import spoils.text.Numbers;

/**
 * Says what the inspection of a run is at, in those steps that are large enough to take a while.
 */
record Steps(Consumer<String> notes) {
  static final Steps SILENT = new Steps(_ -> {});

  private static final long MANY_PERIODS = 50_000_000;
  private static final long MANY = 1_000_000;
  private static final int PARTS = 5;

  /** Starts a step that cannot tell how far it has come. */
  void start(String doing, long count, String noun) {
    if (count >= MANY) {
      notes.accept(doing + " " + Numbers.count(count, noun) + ".");
    }
  }

  /** Starts to replay. What it returns takes the periods that are done. */
  LongConsumer replay(long periods) {
    return periods < MANY_PERIODS ? _ -> {} : counted("Replaying", periods, "period");
  }

  /** Starts to write a file. What it returns takes the rows that are done. */
  LongConsumer write(String file, long rows) {
    return rows < MANY ? _ -> {} : counted("Writing " + file + ", of", rows, "row");
  }

  private LongConsumer counted(String doing, long total, String noun) {
    start(doing, total, noun);
    long[] told = {0};
    return done -> {
      long part = done * PARTS / total;
      if (part > told[0] && part < PARTS) {
        told[0] = part;
        notes.accept("  " + 100 * part / PARTS + " % done");
      }
    };
  }
}
