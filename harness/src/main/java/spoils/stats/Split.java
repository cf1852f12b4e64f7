package spoils.stats;

import spoils.market.Concept;

/**
 * How far the split of profit in a series lies from one concept's. Each distance is the mean over
 * cells of the mean over firms of the squared gap.
 *
 * @param profits the distance of the firms' mean profits
 * @param shares the distance of their mean shares of total profit
 * @param note why a distance is undefined, if one is
 */
public record Split(Concept concept, Distance.Fit profits, Distance.Fit shares, String note) {
  /** Whether its shares lie no further off than another concept's, but for rounding. */
  public boolean sharesAsNearAs(Split other) {
    return shares.distance().value() <= Distances.sharesTieWith(other.shares.distance().value());
  }
}
