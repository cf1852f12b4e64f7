package spoils.stats;

/** A running mean and variance. NaN is skipped. */
final class Moments {
  private static final double Z = Estimate.Z;

  private int count;
  private double sum;

  /** Squares are taken about the first value, so that a large mean does not swamp them. */
  private double origin;

  private double shifts;
  private double squares;

  void add(double value) {
    if (!Double.isNaN(value)) {
      if (count++ == 0) {
        origin = value;
      }
      sum += value;
      shifts += value - origin;
      squares += (value - origin) * (value - origin);
    }
  }

  /** Adds zeros until there are {@code total} values. */
  Moments filledWithZeros(int total) {
    int zeros = total - count;
    count = total;
    shifts -= zeros * origin;
    squares += zeros * origin * origin;
    return this;
  }

  int count() {
    return count;
  }

  double sd() {
    return count < 2
        ? Double.NaN
        : Math.sqrt(Math.max(squares - shifts * shifts / count, 0) / (count - 1));
  }

  /** The mean with Student's interval. */
  Estimate mean() {
    double mean = sum / count;
    if (count < 2) {
      return Estimate.exactly(mean);
    }
    double se = sd() / Math.sqrt(count);
    double reach = se * Student.critical(count - 1);
    return new Estimate(mean, se, mean - reach, mean + reach);
  }

  /** The mean of ones and zeros with Wilson's interval, which stays within 0 and 1. */
  Estimate share() {
    if (count == 0) {
      return Estimate.exactly(Double.NaN);
    }
    double share = sum / count;
    double centre = (sum + Z * Z / 2) / (count + Z * Z);
    double reach = Z * Math.sqrt(sum * (1 - share) + Z * Z / 4) / (count + Z * Z);
    return new Estimate(
        share,
        sd() / Math.sqrt(count),
        share == 0 ? 0 : centre - reach,
        share == 1 ? 1 : centre + reach);
  }
}
