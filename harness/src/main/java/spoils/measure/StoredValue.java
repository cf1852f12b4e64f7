package spoils.measure;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import spoils.market.Market;

/**
 * A list of numbers that is stored of a run under a name, which never changes its meaning. Most
 * belong to one of the {@link Measures}, and the three here to tables of their own.
 */
public final class StoredValue {
  /** The most joint actions that {@link #COMBINATIONS} keeps. */
  static final int MAX_COMBINATIONS = 1000;

  /** Where shocks move the state: levels by deviator, then period, then firm. Else empty. */
  static final StoredValue EXPECTED_IMPULSE =
      new StoredValue(
          "expected_impulse",
          true,
          market -> market.shocks() > 1 ? market.firms() * Impulse.PERIODS * market.firms() : 0,
          end -> end.expectedImpulse().get());

  /** In a payoff table: each joint action that is played, and then its share. Else empty. */
  public static final StoredValue COMBINATIONS =
      new StoredValue(
          "combinations",
          true,
          market ->
              market.choice() == Market.Choice.ACTION
                  ? 2
                      * Arrays.stream(market.actions())
                          .reduce(1, (a, b) -> Math.min(a * b, MAX_COMBINATIONS))
                  : 0,
          end -> end.play().combinations());

  /** Where firms see the shock, the means under each: see {@link MeanPlay}. */
  static final StoredValue BY_SHOCK =
      new StoredValue(
          "by_shock",
          false,
          market ->
              market.shocksSeen() ? market.shocks() * MeanPlay.numbersAShock(market.firms()) : 0,
          end -> end.play().byShock());

  private final String name;
  private final boolean ofEveryRun;
  private final ToIntFunction<Market> most;
  private final Function<RunEnd, double[]> numbers;

  StoredValue(
      String name,
      boolean ofEveryRun,
      ToIntFunction<Market> most,
      Function<RunEnd, double[]> numbers) {
    this.name = name;
    this.ofEveryRun = ofEveryRun;
    this.most = most;
    this.numbers = numbers;
  }

  public String name() {
    return name;
  }

  /** Whether it is stored even if empty, so that a run without it is known to need a replay. */
  public boolean ofEveryRun() {
    return ofEveryRun;
  }

  /** The most numbers that it has in a run of this market. */
  public int mostValues(Market market) {
    return most.applyAsInt(market);
  }

  double[] of(RunEnd end) {
    return numbers.apply(end);
  }
}
