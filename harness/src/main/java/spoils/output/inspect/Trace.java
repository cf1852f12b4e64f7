package spoils.output.inspect;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import spoils.market.Market;
import spoils.measure.Deviation;

/**
 * What is kept of a replay once its Q-values are gone.
 *
 * @param run its place in its cell, from 0
 * @param deviations by firm and then action
 * @param beliefs unless the run has a policy for each state
 */
record Trace(
    int run, LearningCurve curve, List<List<Deviation>> deviations, Optional<Beliefs> beliefs) {
  private static final long BYTES_A_DEVIATION = 64;

  static Trace of(int run, Replay replay) {
    return new Trace(
        run,
        new LearningCurve(replay.curve()),
        replay.deviations(),
        Optional.of(replay).filter(each -> !each.hasStates()).map(Beliefs::of));
  }

  /** The most memory that one takes. */
  static long bytes(Market market) {
    return LearningCurve.bytes(market.firms())
        + BYTES_A_DEVIATION * Arrays.stream(market.actions()).sum();
  }
}
