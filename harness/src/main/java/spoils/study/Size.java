package spoils.study;

import java.util.Arrays;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.StateSpace;
import spoils.kernel.Views;
import spoils.market.Market;
import spoils.market.Outcomes;
import spoils.settings.BadSetting;
import spoils.text.Numbers;

/**
 * How large a cell is, known before any of it is built. The counts are doubles, since a study may
 * ask for more than a {@code long} holds.
 *
 * @param actions the most that any firm has
 * @param memory the longest of any firm
 * @param outcomes joint actions times shocks, if runs build a table of them; else 0
 * @param views the most that any firm has, each with a row of Q-values
 * @param states those of the whole market on which the tests of collusion run, which may be none
 * @param branches the states that one state can lead to in greedy play
 */
public record Size(
    int firms,
    int actions,
    int memory,
    double outcomes,
    double views,
    double states,
    int branches) {
  /** The most that the Q-values of two firms may take. */
  private static final long MOST_DUOPOLY_BYTES = 1L << 32;

  public static Size of(Market market, Views views) {
    StateSpace states = views.states();
    return new Size(
        market.firms(),
        mostActions(market),
        states.history().memory(),
        views.tabulated() ? Outcomes.count(market) : 0,
        views.most(),
        views.numbered() ? states.count() : 0,
        states.movedByShocks() ? market.shocks() : 1);
  }

  private static int mostActions(Market market) {
    return Arrays.stream(market.actions()).max().orElseThrow();
  }

  /** The Q-values of one run, with what the kernel keeps beside them. */
  public double runBytes() {
    return Scenario.bytes(firms, actions, views);
  }

  /** The payoff table and the signals, which all threads share. */
  public double tableBytes() {
    return outcomes * (firms * Double.BYTES + Integer.BYTES);
  }

  /** What could be reduced, as the end of a sentence. */
  public String advice() {
    return "fewer actions"
        + (firms > 2 ? ", fewer firms" : "")
        + (branches > 1 ? ", fewer shocks" : "")
        + (memory > 0 ? " or a shorter learning.memory" : "");
  }

  /** Refuses a cell that no kernel can hold, on any machine. */
  void check() {
    if (firms == 2 && runBytes() > MOST_DUOPOLY_BYTES) {
      throw new BadSetting(
          "memory",
          "%s actions with memory %s need %s of Q-values a run, and the limit is 4 GiB; use %s"
              .formatted(actions, memory, Numbers.bytes(runBytes()), advice()));
    }
    if (views * Math.ceilDiv(firms, 2) > (double) Scenario.MAX_PAIR_STATES) {
      throw new BadSetting(
          "memory",
          "%s firms with %s actions and memory %s need %s of Q-values a run, which is more than the kernel can address; use %s"
              .formatted(firms, actions, memory, Numbers.bytes(runBytes()), advice()));
    }
    double most = (double) StageGame.MAX_TABLE_SIZE / (1 + branches);
    if (states > most) {
      throw new BadSetting(
          "memory",
          "all that the firms see together makes %s states, and the tests of collusion can take %s here; use %s"
              .formatted(Numbers.fixed(states, 0), Numbers.fixed(Math.floor(most), 0), advice()));
    }
  }
}
