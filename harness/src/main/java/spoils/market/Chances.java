package spoils.market;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import spoils.math.Rounding;

/** How likely each shock is, and the expectations that follow. */
public record Chances(List<Double> each, boolean equal) {
  /** How far from 1 chances may sum that were rounded, as three times 0.33 do. */
  private static final double ROUNDING = 0.0101;

  public static Chances equal(int count) {
    return new Chances(Collections.nCopies(count, 1.0 / count), true);
  }

  /** In proportion to positive weights. Those that sum to 1 already keep their bits. */
  public static Chances of(List<Double> weights) {
    if (weights.stream().allMatch(weights.getFirst()::equals)) {
      return equal(weights.size());
    }
    double sum = sum(weights);
    double divisor = Rounding.difference(sum, 1) == 0 ? 1 : sum;
    return new Chances(weights.stream().map(weight -> weight / divisor).toList(), false);
  }

  public static double sum(List<Double> chances) {
    return chances.stream().mapToDouble(Double::doubleValue).sum();
  }

  /** Whether a sum of chances is 1, but for the rounding of whoever wrote them. */
  public static boolean isWhole(double sum) {
    return Math.abs(sum - 1) <= ROUNDING;
  }

  public int count() {
    return each.size();
  }

  /** A shock's chance times their number, which is exactly 1 where all are equally likely. */
  public double weight(int shock) {
    return equal ? 1 : each.get(shock) * count();
  }

  /** The {@link #weight} of the rarest shock. */
  public double leastWeight() {
    return equal ? 1 : Collections.min(each) * count();
  }

  public double expected(IntToDoubleFunction under) {
    double sum = 0;
    for (int shock = 0; shock < count(); shock++) {
      sum += weight(shock) * under.applyAsDouble(shock);
    }
    return sum / count();
  }

  public Trade mean(IntFunction<Trade> under) {
    return Trade.mean(count(), this::weight, under);
  }
}
