package spoils.output.inspect;

import java.util.Arrays;
import java.util.List;
import spoils.market.Market;
import spoils.measure.Deviation;

/**
 * What is kept of a replay once its Q-values are gone.
 *
 * @param run its place in its cell, from 0
 * @param deviations by firm and then action
 */
record Trace(int run, LearningCurve curve, List<List<Deviation>> deviations) {
  private static final long BYTES_A_DEVIATION = 56;

  static Trace of(int run, Replay replay) {
    return new Trace(run, new LearningCurve(replay.curve()), replay.deviations());
  }

  /** The most memory that one takes. */
  static long bytes(Market market) {
    return LearningCurve.bytes(market.firms())
        + BYTES_A_DEVIATION * Arrays.stream(market.actions()).sum();
  }
}
