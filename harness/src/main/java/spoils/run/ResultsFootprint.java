package spoils.run;

import java.util.Collections;
import spoils.stats.Bootstrap;
import spoils.stats.Residuals;
import spoils.study.Cell;
import spoils.study.Series;
import spoils.study.Study;
import spoils.threads.Threads;

/**
 * The memory in which a study's stored runs are merged, summarised and reported. The terms are
 * measured peaks of the live heap, with room for the collector to work in.
 */
public final class ResultsFootprint {
  /** Fonts and figures. */
  private static final long HEAP_BYTES = 200L << 20;

  /** The most, which is reached where no two runs of a block are neighbours in the log. */
  private static final long INDEX_BYTES_A_RUN = 12;

  private static final long BYTES_A_CELL = 20_000;

  /** Its keys, and its part of each prediction. */
  private static final long BYTES_A_FIRM = 1_000;

  /** An impulse response has every firm's answer to every other. */
  private static final long BYTES_A_PAIR_OF_FIRMS = 4_000;

  private static final long BYTES_A_SEEN_SHOCK_AND_FIRM = 1_000;

  /** A cell keeps its resamples until its series is complete. */
  private static final long RESAMPLE_BYTES = 36_000;

  /** Each reader holds a few chunks of runs, and the launcher adds to the young generation. */
  private static final long BYTES_A_THREAD = 2L << 20;

  private static final long BYTES_A_READER_AND_FIRM = 2L << 20;

  private ResultsFootprint() {}

  /** The limit under which that can be done on so many threads. */
  public static long bytes(Study study, int threads) {
    int firms = study.firstFirms();
    long resamples =
        RESAMPLE_BYTES
            + 2L * (1 + firms) * Double.BYTES * Math.min(study.runs(), Bootstrap.MAX_GROUPS);
    return Memory.withHeap(
        HEAP_BYTES
            + study.cells().stream().mapToLong(ResultsFootprint::ofSummary).sum()
            + resamples * mostAwaited(study)
            + 2 * Residuals.Plan.of(study).bytes()
            + INDEX_BYTES_A_RUN * study.totalRuns()
            + BYTES_A_THREAD * threads
            + BYTES_A_READER_AND_FIRM * firms * Math.min(threads, Threads.MOST));
  }

  private static long ofSummary(Cell cell) {
    long firms = cell.market().firstFirms();
    long shocks = cell.market().shocksSeen() ? cell.market().shocks() : 0;
    return BYTES_A_CELL
        + BYTES_A_FIRM * cell.market().firms()
        + BYTES_A_PAIR_OF_FIRMS * firms * firms
        + BYTES_A_SEEN_SHOCK_AND_FIRM * shocks * firms;
  }

  /** The most cells that wait at once for the last cell of their series. */
  private static int mostAwaited(Study study) {
    int[] change = new int[study.cells().size() + 1];
    for (Series series : study.series()) {
      series.cells().forEach(cell -> change[cell]++);
      change[Collections.max(series.cells()) + 1] -= series.cells().size();
    }
    int most = 0;
    for (int cell = 0, waiting = 0; cell < change.length; cell++) {
      waiting += change[cell];
      most = Math.max(most, waiting);
    }
    return most;
  }
}
