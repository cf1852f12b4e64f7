package spoils.formula;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;
import spoils.math.Rounding;

/**
 * The finite values that a part of a formula can take: a list that holds them all, and may hold
 * more, or else only their bounds. It follows a formula step by step, so the sum of many firms'
 * quantities costs their totals and not their combinations. Immutable.
 */
public final class Possible {
  public static final Possible ANY = new Possible(null, NEGATIVE_INFINITY, POSITIVE_INFINITY);

  // Stored runs depend on which formulas get a list, so these may rise but never fall.
  private static final int MOST_VALUES = 100_000;
  private static final int MOST_PAIRS = 4_000_000;

  /** Rising. */
  private final double @Nullable [] values;

  private final double low;
  private final double high;

  private Possible(double @Nullable [] values, double low, double high) {
    this.values = values;
    this.low = low;
    this.high = high;
  }

  public static Possible of(double... some) {
    double[] values = Rounding.distinct(Arrays.stream(some).filter(Double::isFinite).toArray());
    return values.length == 0
        ? ANY
        : new Possible(
            values.length > MOST_VALUES ? null : values, values[0], values[values.length - 1]);
  }

  /** Rising, unless they are too many to list. */
  public Optional<double[]> values() {
    return Optional.ofNullable(values).map(double[]::clone);
  }

  Possible or(Possible other) {
    return values != null && other.values != null
        ? of(DoubleStream.concat(Arrays.stream(values), Arrays.stream(other.values)).toArray())
        : new Possible(null, Math.min(low, other.low), Math.max(high, other.high));
  }

  /** After an operation that takes it for all its operands. */
  Possible map(Operation operation) {
    return values != null
        ? of(Arrays.stream(values).map(each -> operation.apply(each, each, each)).toArray())
        : bounds(operation, this);
  }

  Possible combine(Operation operation, Possible other) {
    double[] seconds = other.values;
    if (values == null || seconds == null || (long) values.length * seconds.length > MOST_PAIRS) {
      return bounds(operation, other);
    }
    LongHashSet found = new LongHashSet();
    for (double a : values) {
      for (double b : seconds) {
        found.add(Double.doubleToLongBits(operation.apply(a, b, b)));
      }
    }
    return of(found.stream().mapToDouble(Double::longBitsToDouble).toArray());
  }

  /** A condition or a rounding makes a list of bounds again. */
  private Possible bounds(Operation operation, Possible other) {
    if (operation.level().compareTo(Operation.Level.COMPARISON) <= 0) {
      return of(0, 1);
    }
    boolean monotone =
        switch (operation) {
          case PLUS, MINUS, TIMES, NEGATIVE, MIN, MAX, EXP, LOG, SQRT, FLOOR, ROUND -> true;
          case OVER -> other.low > 0 || other.high < 0;
          default -> false;
        };
    DoubleSummaryStatistics corners =
        DoubleStream.of(low, high)
            .flatMap(a -> DoubleStream.of(other.low, other.high).map(b -> operation.apply(a, b, b)))
            .summaryStatistics();
    double from = corners.getMin();
    double to = corners.getMax();
    if (!monotone || Double.isNaN(from) || Double.isNaN(to)) {
      return ANY;
    }
    boolean whole = operation == Operation.FLOOR || operation == Operation.ROUND;
    return whole && to - from < MOST_VALUES
        ? of(IntStream.rangeClosed(0, (int) (to - from)).mapToDouble(i -> from + i).toArray())
        : new Possible(null, from, to);
  }
}
