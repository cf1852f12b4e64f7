package spoils.kernel.algorithm;

import spoils.kernel.BadOption;
import spoils.kernel.ProfitRange;
import spoils.kernel.Seat;
import spoils.kernel.StageGame;

/**
 * Which profits count as the rewards 0 and 1. A bound that is NaN is that of the firm's {@link
 * ProfitRange}. Profits beyond the bounds give rewards beyond 0 and 1.
 */
public record Rewards(double low, double high) {
  public static final Rewards DEFAULT = new Rewards(Double.NaN, Double.NaN);

  /** With no narrower range, the square of any reward is finite. */
  private static final double NARROWEST = 1e-50;

  /** Turns one firm's profits into rewards, and back. */
  public record Scale(double low, double factor) {
    public double reward(double profit) {
      return (profit - low) * factor;
    }

    public double profit(double reward) {
      return low + reward / factor;
    }
  }

  public Rewards {
    if (Math.abs(low) > StageGame.MAX_PROFIT || Math.abs(high) > StageGame.MAX_PROFIT) {
      throw new IllegalArgumentException("rewards cannot range from " + low + " to " + high);
    }
  }

  /** A firm whose profit never varies has nothing to learn, and any scale will do. */
  public Scale of(Seat seat) {
    double from = from(seat);
    double width = to(seat) - from;
    return new Scale(from, width > 0 ? 1 / Math.max(width, NARROWEST) : 1);
  }

  void check(Seat seat) {
    if (!equals(DEFAULT) && from(seat) >= to(seat)) {
      throw new BadOption(
          Double.isNaN(high) ? "reward_low" : "reward_high",
          seat.firm(),
          "rewards cannot range from a profit of %s to one of %s; make reward_high more than reward_low"
              .formatted((float) from(seat), (float) to(seat)));
    }
  }

  private double from(Seat seat) {
    return Double.isNaN(low) ? seat.game().range(seat.firm()).low() : low;
  }

  private double to(Seat seat) {
    return Double.isNaN(high) ? seat.game().range(seat.firm()).high() : high;
  }
}
