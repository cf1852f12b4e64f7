package spoils.stats;

import java.util.SplittableRandom;

/**
 * Resamples one cell's runs with replacement. Beyond 1,000 runs it resamples 1,000 groups of runs,
 * which are just as independent, so that its time and memory stop growing.
 */
public final class Bootstrap {
  private static final int RESAMPLES = 1000;
  public static final int MAX_GROUPS = 1000;

  private final int groups;
  private final int fields;
  private final double[] sums;
  private int added;

  /** For {@code runs} runs, each of which gives {@code fields} numbers. */
  Bootstrap(int runs, int fields) {
    groups = Math.min(runs, MAX_GROUPS);
    this.fields = fields;
    sums = new double[groups * fields];
  }

  void add(double... run) {
    int at = added++ % groups * fields;
    for (int field = 0; field < fields; field++) {
      sums[at + field] += run[field];
    }
  }

  /** One run has no resamples. */
  static int resamples(int runs) {
    return runs < 2 ? 0 : RESAMPLES;
  }

  /** Each field's sum in every resample. */
  double[][] resample(long seed) {
    double[][] resamples = new double[resamples(groups)][fields];
    SplittableRandom random = new SplittableRandom(seed);
    for (double[] resample : resamples) {
      for (int draw = 0; draw < groups; draw++) {
        // From nextLong alone: the JDK may change how it bounds an int.
        int at = (int) Math.unsignedMultiplyHigh(random.nextLong(), groups) * fields;
        for (int field = 0; field < fields; field++) {
          resample[field] += sums[at + field];
        }
      }
    }
    return resamples;
  }
}
