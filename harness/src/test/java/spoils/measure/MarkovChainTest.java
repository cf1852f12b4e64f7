package spoils.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spoils.kernel.Agent;
import spoils.kernel.Learner;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;

/** Long-run shares in chains of two shocks that are drawn by hand. */
class MarkovChainTest {
  /** Takes each state's two successors in turn, and starts in state 0. */
  private static Optional<Map<Integer, Double>> shares(int... successors) {
    int states = successors.length / 2;
    // Firm 1 plays the number of the state, so the signal can lead anywhere from it.
    StageGame game =
        StageGame.builder(states, 2)
            .shocks(2)
            .signals(states, (shock, actions) -> successors[2 * actions[0] + shock])
            .build((_, _) -> new double[2]);
    Agent agent = Agent.builder(new Learner(0.1, 1, 0.5)).build();
    GreedyPlay play = new GreedyPlay(Scenario.builder(game, List.of(agent, agent)).build());
    play.follow((firm, state) -> firm == 0 ? state : 0);
    return new MarkovChain(play, 0)
        .longRun()
        .map(
            path ->
                IntStream.range(0, path.size())
                    .boxed()
                    .collect(
                        Collectors.toMap(
                            path::state, place -> Math.rint(path.share(place) * 1e10) / 1e10)));
  }

  @Test
  void eachClosedClassHasTheChanceOfEndingInItEvenIfItIsPeriodic() {
    assertThat(shares(1, 2, 0, 4, 3, 3, 2, 2, 4, 4))
        .contains(Map.of(2, 0.3333333333, 3, 0.3333333333, 4, 0.3333333333));
  }

  @Test
  void aStateThatIsLeftOnlyAfterTenLuckyShocksIsOffThePath() {
    assertThat(shares(ladder(10))).contains(Map.of(10, 1.0));
  }

  @Test
  void aChainThatTakesAgesToLeaveItsStartHasNoShares() {
    assertThat(shares(ladder(60))).isEmpty();
  }

  /** One shock leads a step up and the other back to the start, until the top, which absorbs. */
  private static int[] ladder(int top) {
    return IntStream.rangeClosed(0, top)
        .flatMap(state -> state == top ? IntStream.of(top, top) : IntStream.of(state + 1, 0))
        .toArray();
  }
}
