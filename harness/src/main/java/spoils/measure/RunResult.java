package spoils.measure;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import spoils.market.Market;
import spoils.market.Trade;

/**
 * Everything that is kept of a run.
 *
 * @param mean the means over 1,000 greedy periods from the last state, or over the last periods of
 *     actual play
 */
public record RunResult(
    boolean converged,
    long periods,
    int cycleLength,
    Trade mean,
    List<FirmResult> firms,
    NamedValues named) {
  /**
   * The cycle length where shocks steer play, so that it is a Markov chain; or where the cycle is
   * too long to find.
   */
  public static final int NO_CYCLE = 0;

  /** That where some learner has no policy, so that there is no greedy play and no convergence. */
  public static final int NO_POLICIES = -1;

  public RunResult {
    firms = List.copyOf(firms);
  }

  /** Whether the tests of what pays have a meaning for every firm that learns. */
  public boolean tested() {
    return everyLearner(FirmResult::tested);
  }

  boolean everyLearner(Predicate<FirmResult> holds) {
    for (FirmResult firm : firms) {
      if (!firm.followsRule() && !holds.test(firm)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the paper's tests of one deviation have a meaning here: they also need a cycle. */
  public boolean testedInOnePhase() {
    return tested() && hasCycle();
  }

  /** Whether {@code replay} finds the same in every test that this run has had. */
  public boolean sameTests(RunResult replay) {
    return (!tested() || firms.equals(replay.firms)) && named.isPartOf(replay.named);
  }

  /** Whether both are of one and the same play, whatever the tests of what pays say of it. */
  public boolean samePlay(RunResult other) {
    return converged == other.converged
        && periods == other.periods
        && cycleLength == other.cycleLength
        && mean.equals(other.mean);
  }

  /** Whether play ends in a cycle. If not, the firms' returns and impulses are to be ignored. */
  public boolean hasCycle() {
    return cycleLength > NO_CYCLE;
  }

  public boolean hasPolicies() {
    return cycleLength != NO_POLICIES;
  }

  /** NaN unless the run averages its last periods. */
  public double regret(int firm) {
    return named.get(StoredValue.REGRET.name(), firm);
  }

  /** The share of the averaged periods that have a shock which firms see. */
  public double shareOf(int shock) {
    return MeanPlay.shareOf(shock, firms.size(), named);
  }

  /** This outcome with the means of those periods alone, which are NaN if there are none. */
  public RunResult under(int shock) {
    NamedValues price =
        new NamedValues(
            Map.of(
                Measures.MARKET_PRICE.key(),
                new double[] {MeanPlay.priceUnder(shock, firms.size(), named)}));
    return new RunResult(
        converged,
        periods,
        cycleLength,
        MeanPlay.meanUnder(shock, firms.size(), named),
        firms,
        price);
  }

  public FirmResult firm(int firm) {
    return firms.get(firm);
  }

  /**
   * What {@code firm} sets {@code period} periods after {@code deviator} is forced to deviate: in
   * one phase of a cycle, and else in expectation. NaN if that is not known.
   */
  public double impulse(Market market, int deviator, int period, int firm) {
    Impulse impulse = firm(deviator).impulse();
    if (!impulse.exists()) {
      return Double.NaN;
    }
    return hasCycle()
        ? market.level(firm, impulse.action(period, firm))
        : named.get(
            StoredValue.EXPECTED_IMPULSE.name(),
            (deviator * Impulse.PERIODS + period) * market.firstFirms() + firm);
  }
}
