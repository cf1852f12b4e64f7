package spoils.outcome;

import java.util.List;
import spoils.market.Trade;

/**
 * Everything that is kept of a run.
 *
 * @param mean the means over 1,000 greedy periods from the last state
 */
public record Outcome(
    boolean converged, long periods, int cycleLength, Trade mean, List<FirmOutcome> firms) {
  public Outcome {
    firms = List.copyOf(firms);
  }

  public FirmOutcome firm(int firm) {
    return firms.get(firm);
  }
}
