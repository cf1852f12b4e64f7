package spoils.measure;

import java.util.Arrays;
import java.util.Locale;
import spoils.market.Market;

/**
 * What is stored of a run under a name, as a list of numbers. To add one, declare it here and let
 * the {@link Examiner} give it: stored runs that lack it are then known to need a replay. A name
 * never changes its meaning.
 */
public enum NamedMeasure {
  /** One number. */
  MARKET_PRICE,
  /** This and the next three are those of each firm's {@link Deviation} to its best response. */
  DEVIATION_GAIN,
  DEVIATION_LOSS,
  DEVIATION_PAYS,
  RIVAL_RESPONSE,
  /** Where shocks move the state: levels by deviator, then period, then firm. Else empty. */
  EXPECTED_IMPULSE,
  /** In a payoff table: each joint action that is played, and then its share. Else empty. */
  COMBINATIONS,
  /** Where firms see the shock, the means under each: see {@link MeanPlay}. Other runs lack it. */
  BY_SHOCK;

  /** The most joint actions that {@link #COMBINATIONS} keeps. */
  static final int MAX_COMBINATIONS = 1000;

  private final String key = name().toLowerCase(Locale.ROOT);

  /** Whether every run of this release has it. */
  public boolean ofEveryRun() {
    return this != BY_SHOCK;
  }

  /** Its name in stored runs. */
  public String key() {
    return key;
  }

  /** The most numbers that it has in a run of this market. */
  public int mostValues(Market market) {
    int firms = market.firms();
    return switch (this) {
      case MARKET_PRICE -> 1;
      case DEVIATION_GAIN, DEVIATION_LOSS, DEVIATION_PAYS, RIVAL_RESPONSE -> firms;
      case EXPECTED_IMPULSE -> market.shocks() > 1 ? firms * Impulse.PERIODS * firms : 0;
      case COMBINATIONS ->
          market.choice() == Market.Choice.ACTION
              ? 2
                  * Arrays.stream(market.actions())
                      .reduce(1, (a, b) -> Math.min(a * b, MAX_COMBINATIONS))
              : 0;
      case BY_SHOCK -> market.shocksSeen() ? market.shocks() * MeanPlay.numbersAShock(firms) : 0;
    };
  }
}
