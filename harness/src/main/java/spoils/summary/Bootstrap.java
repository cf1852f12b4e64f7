package spoils.summary;

import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import spoils.market.Market;
import spoils.market.Trade;

/**
 * Resamples one cell's runs with replacement. Beyond 1,000 runs it resamples 1,000 groups of runs,
 * which are just as independent, so that its time and memory stop growing.
 */
final class Bootstrap {
  static final int RESAMPLES = 1000;
  private static final int MAX_GROUPS = 1000;
  private static final int FIELDS = 4;

  private final int groups;
  private final double[] sums;
  private int added;

  Bootstrap(int runs) {
    groups = Math.min(runs, MAX_GROUPS);
    sums = new double[groups * FIELDS];
  }

  void add(Trade run) {
    int at = added++ % groups * FIELDS;
    sums[at]++;
    sums[at + 1] += run.totalQuantity();
    sums[at + 2] += run.consumerSurplus();
    sums[at + 3] += run.producerSurplus();
  }

  /** Each aggregate in every resample. One run has no resamples. */
  Map<Aggregate, double[]> resample(Market market, long seed) {
    int resamples = groups < 2 ? 0 : RESAMPLES;
    Map<Aggregate, double[]> all = new EnumMap<>(Aggregate.class);
    for (Aggregate each : Aggregate.values()) {
      all.put(each, new double[resamples]);
    }
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < resamples; i++) {
      double runs = 0;
      double quantity = 0;
      double consumers = 0;
      double producers = 0;
      for (int draw = 0; draw < groups; draw++) {
        // From nextLong alone: the JDK may change how it bounds an int.
        int at = (int) Math.unsignedMultiplyHigh(random.nextLong(), groups) * FIELDS;
        runs += sums[at];
        quantity += sums[at + 1];
        consumers += sums[at + 2];
        producers += sums[at + 3];
      }
      double surplus = market.surplusOfCell(quantity / runs, consumers / runs);
      for (Map.Entry<Aggregate, double[]> each : all.entrySet()) {
        each.getValue()[i] = each.getKey().of(quantity / runs, surplus, producers / runs);
      }
    }
    return all;
  }
}
