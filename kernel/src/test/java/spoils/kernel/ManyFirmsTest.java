package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Games that fit no table. */
class ManyFirmsTest {
  private static final Learner RATES = new Learner(0.5, 1e-3, 0);

  private static StageGame game(int firms, int shocks) {
    int[] actions = new int[firms];
    Arrays.fill(actions, 6);
    return Crowds.builder(shocks, true, actions).build(Crowds.profits(1, false));
  }

  @Test
  void eachFirmsViewFollowsFromItsLast() {
    List<Agent> agents =
        new ArrayList<>(Collections.nCopies(8, Agent.builder(RATES).memory(0).build()));
    agents.set(0, Agent.builder(RATES).memory(2).observes(Observation.OWN).build());
    agents.set(1, Agent.builder(RATES).memory(1).shocksObserved(2).build());
    agents.set(2, Agent.following((_, _, shock, last) -> last[7] + shock, true));
    Environment market = new Environment(Scenario.builder(game(8, 2), agents).build());
    market.startAtRandom(_ -> 0, 1, 0);
    market.step(new int[] {4, 0, 0, 0, 0, 0, 0, 1}, 0);
    Environment.Position between = market.position();
    market.step(new int[] {3, 1, 0, 0, 0, 0, 0, 3}, 1);
    // The last period had the shock 0 and the signal (0 + 7) mod 5, and the next has the shock 1.
    assertThat(IntStream.range(0, 4).map(market::view)).containsExactly(4 * 6 + 3, 2 * 4 + 2, 4, 0);
    assertThat(market.viewAfter(0, 5)).isEqualTo(4 * 6 + 5);
    assertThat(market.viewAfter(1, 3)).isEqualTo(4 * 4 + 2);
    assertThat(market.position()).isNotEqualTo(between);
    market.moveTo(between);
    assertThat(market.position()).isEqualTo(between);
  }

  @Test
  void myopicFirmsAnswerTogetherAsEachWouldAlone() {
    StageGame game = game(4, 3);
    int[] firms = {0, 2, 3};
    Rule.Answers together = Rule.MYOPIC.answers(game, firms);
    int[] answers = new int[4];
    for (int joint = 0; joint < game.joints(); joint += 7) {
      for (int shock : new int[] {Rule.UNSEEN, 2}) {
        together.answer(shock, game.actionsOf(joint), answers);
        for (int firm : firms) {
          assertThat(answers[firm])
              .isEqualTo(Rule.MYOPIC.action(game, firm, shock, game.actionsOf(joint)));
        }
      }
    }
  }

  /** Profits are linear in the rivals' actions, for which a Latin hypercube is all but exact. */
  @Test
  void aSampleStandsInForAllJointActions() {
    double[] means = game(9, 2).againstUniformRivals(3);
    for (int action = 0; action < 6; action++) {
      double price = 3.5 - (8 * 2.5 + action) / 9 / 2;
      assertThat(means[action]).isCloseTo((price - 0.3) * action * 0.37, within(1e-9));
    }
  }

  @Test
  void aProfitRangeIsThatAgainstRivalsInStep() {
    ProfitRange range = game(100, 1).range(0);
    assertThat(range.low()).isZero();
    assertThat(range.high()).isCloseTo((3 - 0.05 / 2) * 5 * 0.37, within(1e-12));
  }

  @Test
  void aLearnerCannotRememberAllTheirActions() {
    Agent agent = Agent.builder(RATES).observes(Observation.RIVALS).build();
    assertThatThrownBy(() -> Scenario.builder(game(7, 1), Collections.nCopies(7, agent)).build())
        .isInstanceOf(BadOption.class)
        .hasMessageContaining("memory = 0");
  }
}
