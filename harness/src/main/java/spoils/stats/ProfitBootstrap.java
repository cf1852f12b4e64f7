package spoils.stats;

import java.util.Arrays;
import spoils.market.Trade;
import spoils.measure.ProfitGain;

/** Resamples the first firms' mean profits, and their mean shares of total profit, in one cell. */
final class ProfitBootstrap {
  /** The firms' means, by resample and then firm. */
  @SuppressWarnings("ArrayRecordComponent") // It is read once, and never compared.
  record Resamples(double[][] profits, double[][] shares) {}

  private final ProfitGain gains;
  private final int firms;
  private final long seed;

  /** A run gives a count of 1 and its profits, then the same for its shares if it has any. */
  private final Bootstrap bootstrap;

  ProfitBootstrap(int runs, ProfitGain gains, long seed) {
    this.gains = gains;
    firms = gains.market().firstFirms();
    this.seed = seed;
    bootstrap = new Bootstrap(runs, 2 * (1 + firms));
  }

  void add(Trade run) {
    double[] fields = new double[2 * (1 + firms)];
    boolean hasShares = !Double.isNaN(gains.share(0, run));
    fields[0] = 1;
    fields[1 + firms] = hasShares ? 1 : 0;
    for (int firm = 0; firm < firms; firm++) {
      fields[1 + firm] = run.profit(firm);
      fields[2 + firms + firm] = hasShares ? gains.share(firm, run) : 0;
    }
    bootstrap.add(fields);
  }

  /**
   * Draws them anew at each call: kept for every cell of a long series, they would fill the heap.
   */
  Resamples resample() {
    double[][] sums = bootstrap.resample(seed);
    return new Resamples(means(sums, 0), means(sums, 1 + firms));
  }

  private double[][] means(double[][] resamples, int countAt) {
    return Arrays.stream(resamples)
        .map(sums -> Trade.each(firms, firm -> sums[countAt + 1 + firm] / sums[countAt]))
        .toArray(double[][]::new);
  }
}
