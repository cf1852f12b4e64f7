package spoils.kernel.algorithm;

import spoils.kernel.Algorithm;
import spoils.kernel.BadOption;
import spoils.kernel.Seat;

/**
 * A learner that sees nothing but its own rewards, as a bandit algorithm does. {@code
 * Agent.stateless} makes a firm of it.
 */
public interface Stateless extends Algorithm {
  /** The largest bonus or step size. Sums of such steps stay finite. */
  double MAX_RATE = 1e6;

  Rewards rewards();

  @Override
  default boolean hasPolicy() {
    return false;
  }

  @Override
  default void check(Seat seat) {
    if (seat.inTurn()) {
      throw new BadOption(
          "strategy",
          seat.firm(),
          "this learner has no state, and so cannot move in turn; leave out moves ="
              + " \"alternating\"");
    }
    if (seat.viewCount() > 1) {
      throw new BadOption("memory", seat.firm(), "this learner has no state; give it memory 0");
    }
    rewards().check(seat);
  }
}
