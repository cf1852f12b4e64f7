package spoils.stats;

import spoils.market.Concept;
import spoils.measure.Measure;

/**
 * How far a series lies from one concept on one outcome.
 *
 * @param level the mean squared difference over the series' cells
 * @param normalized the same, after dividing each side by its value in the symmetric cell
 * @param note why a distance is undefined, if one is
 */
public record Distance(Concept concept, Measure outcome, Fit level, Fit normalized, String note) {
  /**
   * One of the two measures.
   *
   * @param shareBest the share of resamples in which no concept is nearer; a tie is split
   */
  public record Fit(Estimate distance, double shareBest) {}

  public Fit fit(boolean normalize) {
    return normalize ? normalized : level;
  }
}
