package spoils.study;

import java.util.Arrays;
import spoils.kernel.Experiment;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.settings.BadSetting;
import spoils.text.Numbers;

/**
 * How large a cell is, known before any of it is built. The counts are doubles, since a study may
 * ask for more than a {@code long} holds.
 *
 * @param actions the most that any firm has
 * @param outcomes joint actions times shocks
 */
public record Size(int firms, int actions, int memory, double outcomes, double states) {
  static Size of(Market market, boolean priceObserved, int memory) {
    double joints = Arrays.stream(market.actions()).asDoubleStream().reduce(1, (a, b) -> a * b);
    int actions = Arrays.stream(market.actions()).max().orElseThrow();
    double outcomes = joints * market.shocks();
    // Counting the prices of a market that is refused anyway could take long.
    boolean counted = priceObserved && outcomes * market.firms() <= StageGame.MAX_PROFITS;
    double signals = counted ? market.marketPrice().orElseThrow().levels().size() : joints;
    return new Size(market.firms(), actions, memory, outcomes, StrictMath.pow(signals, memory));
  }

  /** The Q-values of one run, with what the kernel keeps beside them. */
  public double runBytes() {
    return Scenario.bytes(firms, actions, states);
  }

  /** The payoff table and the signals, which all threads share. */
  public double tableBytes() {
    return outcomes * (firms * Double.BYTES + Integer.BYTES);
  }

  /** One firm's profits in rows of whole cache lines, as it reads them to update all actions. */
  public double paddedTableBytes() {
    double rowBytes = 64.0 * Math.ceilDiv(actions * Double.BYTES, 64);
    return outcomes * (rowBytes / actions + Integer.BYTES);
  }

  /** What could be reduced, as the end of a sentence. */
  public String advice() {
    return "fewer actions"
        + (firms > 2 ? ", fewer firms" : "")
        + (memory > 0 ? " or a shorter learning.memory" : "");
  }

  /** Refuses a cell that no kernel can hold, on any machine. */
  void check() {
    if (outcomes * firms > StageGame.MAX_PROFITS) {
      throw new BadSetting(
          "firms",
          "%s firms with %s actions need a payoff table of %s, and the limit is 16 GB; use fewer actions or fewer firms"
              .formatted(firms, actions, Numbers.bytes(outcomes * firms * Double.BYTES)));
    }
    if (firms == 2 && runBytes() > Experiment.MAX_BYTES) {
      throw new BadSetting(
          "memory",
          "%s actions with memory %s need %s of Q-values a run, and the limit is 4 GiB; use %s"
              .formatted(actions, memory, Numbers.bytes(runBytes()), advice()));
    }
    if (states * Math.ceilDiv(firms, 2) > (double) Scenario.MAX_PAIR_STATES) {
      throw new BadSetting(
          "memory",
          "%s firms with %s actions and memory %s need %s of Q-values a run, which is more than the kernel can address; use %s"
              .formatted(firms, actions, memory, Numbers.bytes(runBytes()), advice()));
    }
  }
}
