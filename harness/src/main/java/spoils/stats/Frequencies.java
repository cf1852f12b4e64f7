package spoils.stats;

import java.util.Arrays;
import org.agrona.collections.Long2LongCounterMap;

/**
 * How often each whole number occurs, for exact percentiles. Its memory follows the distinct
 * numbers, so millions of short runs take little.
 */
final class Frequencies {
  private final Long2LongCounterMap counts = new Long2LongCounterMap(0);
  private long total;

  void add(long value) {
    counts.incrementAndGet(value);
    total++;
  }

  /** Adds another's numbers, cut to five digits if {@code rounded}. Threads may do so at once. */
  synchronized void addAll(Frequencies other, boolean rounded) {
    other.counts.forEach(
        (value, count) -> {
          long unit = 1;
          while (rounded && value / unit >= 100_000) {
            unit *= 10;
          }
          counts.addAndGet(value - value % unit, count);
        });
    total += other.total;
  }

  /** By nearest rank: each is the least value that the given share of all are at or below. */
  Percentiles percentiles() {
    long[] values = new long[counts.size()];
    int[] filled = {0};
    counts.forEach((value, _) -> values[filled[0]++] = value);
    Arrays.sort(values);
    return new Percentiles(
        at(values, 5),
        at(values, 25),
        at(values, 50),
        at(values, 75),
        at(values, 95),
        at(values, 100));
  }

  private double at(long[] sorted, int percent) {
    long rank = Math.ceilDiv(total * percent, 100);
    int index = 0;
    for (long seen = counts.get(sorted[0]); seen < rank; seen += counts.get(sorted[index])) {
      index++;
    }
    return (double) sorted[index];
  }
}
