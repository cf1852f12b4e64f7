package spoils.outcome;

import java.util.List;
import spoils.market.Market;
import spoils.market.Trade;

/**
 * Everything that is kept of a run.
 *
 * @param mean the means over 1,000 greedy periods from the last state
 */
public record Outcome(
    boolean converged,
    long periods,
    int cycleLength,
    Trade mean,
    List<FirmOutcome> firms,
    NamedValues named) {
  /** The cycle length where shocks move the state, so that play is a Markov chain. */
  public static final int NO_CYCLE = 0;

  public Outcome {
    firms = List.copyOf(firms);
  }

  /**
   * Whether the tests of what pays have a meaning here. If not, their answers are to be ignored.
   */
  public boolean tested() {
    return !Double.isNaN(firm(0).valueLeft());
  }

  /** Whether the paper's tests of one deviation have a meaning here: they also need a cycle. */
  public boolean testedInOnePhase() {
    return tested() && hasCycle();
  }

  /** Whether {@code replay} finds the same in every test that this run has had. */
  public boolean sameTests(Outcome replay) {
    return (!tested() || firms.equals(replay.firms)) && named.isPartOf(replay.named);
  }

  /** Whether both are of one and the same play, whatever the tests of what pays say of it. */
  public boolean samePlay(Outcome other) {
    return converged == other.converged
        && periods == other.periods
        && cycleLength == other.cycleLength
        && mean.equals(other.mean);
  }

  /** Whether play ends in a cycle. If not, the firms' returns and impulses are to be ignored. */
  public boolean hasCycle() {
    return cycleLength != NO_CYCLE;
  }

  public FirmOutcome firm(int firm) {
    return firms.get(firm);
  }

  /**
   * What {@code firm} sets {@code period} periods after {@code deviator} is forced to deviate: in
   * one phase of a cycle, and else in expectation. NaN if that is not known.
   */
  public double impulse(Market market, int deviator, int period, int firm) {
    return hasCycle()
        ? market.level(firm, firm(deviator).impulse().action(period, firm))
        : named.get(
            NamedMeasure.EXPECTED_IMPULSE,
            (deviator * Impulse.PERIODS + period) * firms.size() + firm);
  }
}
