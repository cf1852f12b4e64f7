package spoils.math;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Root finding to the last digits. It is arithmetic alone, so every machine finds the same. */
public final class Roots {
  private static final BrentSolver SOLVER = new BrentSolver(1e-15, 1e-16, 0);

  private Roots() {}

  /** Where a rising function crosses zero, or the end of the interval nearest to that. */
  public static double ofRising(DoubleUnaryOperator function, double low, double high) {
    if (function.applyAsDouble(low) >= 0) {
      return low;
    }
    return function.applyAsDouble(high) <= 0 ? high : SOLVER.findRoot(function, low, high);
  }
}
