package spoils.kernel.internal.math;

/**
 * The mean and the mean square of some numbers, both 0 while there are none. Each is kept as the
 * last term and the sum of the differences from that. So equal numbers have exactly their own mean,
 * and a number that comes again changes nothing but the count.
 */
public final class Moments {
  private double count;
  private double weight;
  private double last;
  private double excess;
  private double squareExcess;

  public void add(double number) {
    excess += (last - number) * count;
    squareExcess += (last * last - number * number) * count;
    last = number;
    repeat(1);
  }

  /** Adds the last number so many more times. */
  public void repeat(int times) {
    count += times;
    weight = 1 / count;
  }

  public double count() {
    return count;
  }

  /** 1 over the count. */
  public double weight() {
    return weight;
  }

  public double mean() {
    return mean(weight);
  }

  /** What it will be at a lower weight, if the last number is repeated until then. */
  public double mean(double atWeight) {
    return last + excess * atWeight;
  }

  public double meanSquare() {
    return meanSquare(weight);
  }

  public double meanSquare(double atWeight) {
    return last * last + squareExcess * atWeight;
  }
}
