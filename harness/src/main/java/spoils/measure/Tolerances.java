package spoils.measure;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import spoils.kernel.ProfitRange;

/**
 * The least gains that the tests of collusion count, for one firm. They follow the scale of its
 * payoffs: small beside their range, so that tiny markets are tested too, and above the rounding of
 * their level, so that huge ones show no gain where there is a tie.
 *
 * @param deviation for a discounted sum over the periods of a deviation
 * @param value for an infinite-horizon value
 * @param testable false if payoffs differ so little that rounding would decide the tests
 */
record Tolerances(double deviation, double value, boolean testable) {
  /** The model's threshold, which holds in every market of an ordinary scale. */
  private static final double MIN_GAIN = 1e-9;

  private static final double SHARE_OF_RANGE = 1e-6;
  private static final double SHARE_OF_VALUE = 1e-11;
  private static final double MIN_RELATIVE_RANGE = 1e-9;

  /** For a game that has no table to go through. */
  static Tolerances of(ProfitRange payoffs, double delta) {
    return of(DoubleStream.of(payoffs.low(), payoffs.high()).summaryStatistics(), delta);
  }

  static Tolerances of(DoubleSummaryStatistics payoffs, double delta) {
    int periods = 1 + OneShotDeviation.PERIODS_AFTER_DEVIATION;
    double range = payoffs.getMax() - payoffs.getMin();
    double level = Math.max(Math.abs(payoffs.getMax()), Math.abs(payoffs.getMin()));
    double stream = level / (1 - delta);
    double sumRounding = 16 * Math.ulp(Math.min(stream, level * periods));
    double valueRounding = 4 * Math.ulp(stream) / (1 - delta);
    return new Tolerances(
        Math.max(sumRounding, Math.min(MIN_GAIN, SHARE_OF_RANGE * range)),
        Math.min(
            SHARE_OF_VALUE * stream, Math.max(valueRounding, SHARE_OF_RANGE * range / (1 - delta))),
        range == 0 || range > MIN_RELATIVE_RANGE * level);
  }
}
