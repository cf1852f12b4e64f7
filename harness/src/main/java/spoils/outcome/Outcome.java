package spoils.outcome;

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
    FirmOutcome first,
    FirmOutcome second) {
  public FirmOutcome firm(int firm) {
    return firm == 0 ? first : second;
  }
}
