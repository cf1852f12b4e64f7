package spoils.measure;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import spoils.market.Market;

/**
 * A list of numbers that is stored of a run under a name, which never changes its meaning. Most
 * belong to one of the {@link Measures}, and those here are read in other ways.
 */
public final class StoredValue {
  /** The runs that have it, if this release has played them. */
  enum Runs {
    /** It is stored even if empty, so that a run without it is known to need a replay. */
    ALL,
    /** Those that average their last periods. */
    AVERAGED,
    SOME
  }

  /** The most joint actions that {@link #COMBINATIONS} keeps. */
  static final int MAX_COMBINATIONS = 1000;

  /** Where shocks move the state: levels by deviator, then period, then firm. Else empty. */
  static final StoredValue EXPECTED_IMPULSE =
      new StoredValue(
          "expected_impulse",
          Runs.ALL,
          market ->
              market.shocks() > 1 ? market.firstFirms() * Impulse.PERIODS * market.firstFirms() : 0,
          end -> end.expectedImpulse().get());

  /** In a payoff table: each joint action that is played, and then its share. Else empty. */
  public static final StoredValue COMBINATIONS =
      new StoredValue(
          "combinations",
          Runs.ALL,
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
          Runs.SOME,
          market ->
              market.shocksSeen() ? market.shocks() * MeanPlay.numbersAShock(market.firms()) : 0,
          end -> end.play().byShock());

  /** Each firm's, in the last periods of actual play: see {@link ActualPlay}. */
  static final StoredValue REGRET =
      new StoredValue(
          "regret",
          Runs.AVERAGED,
          Market::firms,
          end -> end.actual().map(ActualPlay::regrets).orElse(new double[0]));

  private final String name;
  private final Runs runs;
  private final ToIntFunction<Market> most;
  private final Function<RunEnd, double[]> numbers;

  StoredValue(
      String name, Runs runs, ToIntFunction<Market> most, Function<RunEnd, double[]> numbers) {
    this.name = name;
    this.runs = runs;
    this.most = most;
    this.numbers = numbers;
  }

  public String name() {
    return name;
  }

  /** Whether a run without it needs a replay, given whether that averages its last periods. */
  public boolean isNeeded(boolean averaged) {
    return runs == Runs.ALL || (averaged && runs == Runs.AVERAGED);
  }

  /** The most numbers that it has in a run of this market. */
  public int mostValues(Market market) {
    return most.applyAsInt(market);
  }

  double[] of(RunEnd end) {
    return numbers.apply(end);
  }
}
