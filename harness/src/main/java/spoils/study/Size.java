package spoils.study;

import java.util.Arrays;
import java.util.Optional;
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
 * @param outcomes situations times shocks times joint actions, if runs build a table of them; else
 *     0
 * @param bytesAnOutcome those of its row in that table
 * @param views the most that any firm has, each with a row of Q-values
 * @param states those of the whole market on which the tests of collusion run, which may be none
 * @param branches the states that one state can lead to in greedy play
 */
public record Size(
    int firms,
    int actions,
    int memory,
    double outcomes,
    int bytesAnOutcome,
    double views,
    double states,
    int branches) {
  /** The most that the Q-values of two firms may take. */
  private static final long MOST_DUOPOLY_BYTES = 1L << 32;

  public static Size of(Market market, Views views) {
    StateSpace states = views.states();
    // Beside the profits: a signal; or what is played, what that adds to a state, and any signals.
    int numbers =
        states.motion() == StateSpace.Motion.NONE
            ? 1
            : 2 + (states.entry().listed() ? 2 * market.firms() + 2 : 0);
    return new Size(
        market.firms(),
        mostActions(market),
        states.history().memory(),
        views.tabulated() ? new Outcomes(market).count() * states.situations() : 0,
        market.firms() * Double.BYTES + Integer.BYTES * numbers,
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
    return outcomes * bytesAnOutcome;
  }

  /** What could be reduced, as the end of a sentence. */
  public String advice(Optional<StateCause> cause) {
    return cause.map(each -> each.remedy() + ", ").orElse("")
        + "fewer actions"
        + (firms > 2 ? ", fewer firms" : "")
        + (branches > 1 ? ", fewer shocks" : "")
        + (memory > 0 ? " or a shorter learning.memory" : "");
  }

  /** Refuses a cell that no kernel can hold, on any machine. */
  void check(Optional<StateCause> cause) {
    excess()
        .ifPresent(
            facts -> {
              throw new BadSetting(
                  cause.map(StateCause::key).orElse("memory"),
                  cause.map(each -> "with " + each.words() + ", ").orElse("")
                      + facts
                      + "; use "
                      + advice(cause));
            });
  }

  private Optional<String> excess() {
    if (firms == 2 && runBytes() > MOST_DUOPOLY_BYTES) {
      return Optional.of(
          "%s actions with memory %s need %s of Q-values a run, and the limit is 4 GiB"
              .formatted(actions, memory, Numbers.bytes(runBytes())));
    }
    if (views * Math.ceilDiv(firms, 2) > (double) Scenario.MAX_PAIR_STATES) {
      return Optional.of(
          "%s firms with %s actions and memory %s need %s of Q-values a run, which is more than the kernel can address"
              .formatted(firms, actions, memory, Numbers.bytes(runBytes())));
    }
    double most = (double) StageGame.MAX_TABLE_SIZE / (1 + branches);
    return states <= most
        ? Optional.empty()
        : Optional.of(
            "all that the firms see together makes %s states, and the tests of collusion can take %s here"
                .formatted(Numbers.fixed(states, 0), Numbers.fixed(Math.floor(most), 0)));
  }
}
