package spoils.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.kernel.KernelChoice;
import spoils.kernel.Simulator;
import spoils.market.Market;
import spoils.measure.Examiner;
import spoils.study.toml.StudyText;

/** Against a rule the world is a Markov decision process, whose optimum a learner must find. */
class FixedRulesTest {
  private static final double DELTA = 0.9;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type = 'logit', prices = 7 | myopic
          type = 'logit', prices = 7 | match
          type = 'logit', prices = 7 | undercut
          quantities = { from = 6, to = 42, step = 6 }, costs = [13, 25] | myopic
          quantities = { from = 6, to = 42, step = 6 }, costs = [13, 25] | match
          quantities = { from = 6, to = 42, step = 6 }, costs = [13, 25] | undercut
          """)
  void aLearnerThatExploresEnoughHasTheExactValues(String keys, String rule) {
    for (boolean inTurn : List.of(false, true)) {
      String study =
          """
          market = { %s, moves = '%s' }
          learning = { strategy_2 = '%s', alpha = 0.5, delta = %s, beta = 0, horizon = 300000 }
          """
              .formatted(keys, inTurn ? "alternating" : "simultaneous", rule, DELTA);
      Cell cell = new StudyText("s.toml", "s", study).parse().cells().getFirst();
      Market market = cell.market();
      int count = market.actions(0);
      double[][] exact = optimum(market, rule, inTurn);
      try (Simulator run = Simulator.open(KernelChoice.AUTO)) {
        run.run(cell.scenario(), 1);
        for (int own = 0; own < count; own++) {
          // In turn, only the rival's answers to the firm's own actions ever stand.
          for (int earlier = 0; earlier < count; earlier++) {
            int rival = answer(market, rule, inTurn ? own : earlier);
            for (int action = 0; action < count; action++) {
              assertThat(run.q(0, own * count + rival, action))
                  .isCloseTo(exact[own][action], withinPercentage(1e-7));
            }
          }
        }
        assertThat(Examiner.of(market, cell.scenario()).examine(run).firm(0).optimal()).isTrue();
      }
    }
  }

  /** The Q-values by the firm's last action and its next, from value iteration. */
  private static double[][] optimum(Market market, String rule, boolean inTurn) {
    int count = market.actions(0);
    int[] answers = IntStream.range(0, count).map(own -> answer(market, rule, own)).toArray();
    double[][] q = new double[count][count];
    for (int sweep = 0; sweep < 400; sweep++) {
      for (int last = 0; last < count; last++) {
        for (int action = 0; action < count; action++) {
          double later = Arrays.stream(q[action]).max().orElseThrow();
          q[last][action] =
              market.trade(action, answers[last]).profit(0)
                  + DELTA
                      * (inTurn
                          ? market.trade(action, answers[action]).profit(0) + DELTA * later
                          : later);
        }
      }
    }
    return q;
  }

  private static int answer(Market market, String rule, int action) {
    int top = market.actions(1) - 1;
    return switch (rule) {
      case "match" -> action;
      case "undercut" ->
          market.choice() == Market.Choice.PRICE
              ? Math.max(action - 1, 0)
              : Math.min(action + 1, top);
      default ->
          IntStream.rangeClosed(0, top)
              .boxed()
              .max(Comparator.comparingDouble(own -> market.trade(action, own).profit(1)))
              .orElseThrow();
    };
  }
}
