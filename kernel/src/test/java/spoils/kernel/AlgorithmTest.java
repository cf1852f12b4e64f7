package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the reference engine offers an algorithm that it has never heard of. */
class AlgorithmTest {
  /** Firm 0 earns 10 times its action plus firm 1's, and firm 1 its own. */
  private static final StageGame GAME =
      StageGame.builder(3, 2).build((_, a) -> new double[] {10 * a[0] + a[1], a[1]});

  /** Plays at random, and values an action by what it would have earned in all. */
  private static final class Counter implements Player {
    private final double[] sums;

    Counter(Seat seat) {
      sums = new double[seat.actions()];
    }

    @Override
    public int choose(int view, Chance chance) {
      return (int) (chance.uniform() * sums.length);
    }

    @Override
    public void observe(Move move) {
      Arrays.setAll(sums, action -> sums[action] + move.profit(action));
    }

    @Override
    public int greedy(int view) {
      return Player.best(sums);
    }

    @Override
    public double value(int view, int action) {
      return sums[action];
    }
  }

  private static final Agent COUNTER = Agent.stateless((seat, _) -> new Counter(seat));

  private static final Agent LEARNER = Agent.builder(new Learner(0.1, 1e-3, 0.5)).memory(0).build();

  @Test
  void aPlayerLearnsWhatEachActionWouldHaveEarnedAgainstActualPlay() {
    try (Simulator run = Simulator.open(KernelChoice.AUTO)) {
      run.run(
          Scenario.builder(GAME, List.of(COUNTER, LEARNER)).horizon(5000).averageLast(5000).build(),
          1);
      long[] own = new long[3];
      long rivalsOnes = 0;
      for (int joint = 0; joint < GAME.joints(); joint++) {
        own[joint / 2] += run.timesPlayed(0, joint);
        rivalsOnes += joint % 2 * run.timesPlayed(0, joint);
      }
      for (int action = 0; action < 3; action++) {
        assertThat(run.q(0, 0, action)).isEqualTo(10.0 * action * 5000 + (double) rivalsOnes);
        assertThat((double) own[action])
            .isCloseTo(5000 / 3.0, within(4.5 * Math.sqrt(5000 * 2 / 9.0)));
      }
    }
  }

  /** Its greedy action changes in the first period alone. */
  @Test
  void aRunEndsOneWindowAfterThePlayersLastChange() {
    try (Simulator run = Simulator.open(KernelChoice.AUTO)) {
      run.run(Scenario.builder(GAME, List.of(COUNTER, COUNTER)).stablePeriods(300).build(), 1);
      assertThat(run.periods()).isEqualTo(301);
      assertThat(List.of(run.action(0, 0), run.action(1, 0))).containsExactly(2, 1);
    }
  }

  @Test
  void eachFirmHasDrawsOfItsOwnWhichTheSeedDecides() {
    StageGame coins = StageGame.builder(2, 2).build((_, _) -> new double[2]);
    Scenario scenario =
        Scenario.builder(coins, List.of(COUNTER, COUNTER)).horizon(4000).averageLast(4000).build();
    try (Simulator run = Simulator.open(KernelChoice.AUTO)) {
      List<List<Long>> counts = new ArrayList<>();
      for (long seed : new long[] {1, 2, 1}) {
        run.run(scenario, seed);
        counts.add(IntStream.range(0, 4).mapToObj(joint -> run.timesPlayed(0, joint)).toList());
      }
      assertThat(counts.getFirst()).isEqualTo(counts.getLast()).isNotEqualTo(counts.get(1));
      assertThat(counts.getFirst())
          .allMatch(count -> Math.abs(count - 1000) < 4.5 * Math.sqrt(750));
    }
  }

  @Test
  void aTrainedPlayerBringsWhatItKnowsToARematch() {
    try (Simulator run = Simulator.open(KernelChoice.AUTO)) {
      run.run(
          Scenario.builder(GAME, List.of(COUNTER, COUNTER))
              .horizon(70)
              .rematch(Rematch.GREEDY)
              .build(),
          1);
      assertThat(run.q(1, 0, 1)).isEqualTo(70 + 70);
    }
  }

  /** The table would have 384 million profits. */
  @Test
  void aLargeGameIsAskedOnlyForWhatIsPlayed() {
    AtomicLong asked = new AtomicLong();
    StageGame large =
        StageGame.builder(20, 20, 20, 20, 20, 20)
            .buildLazily(
                (_, actions) -> {
                  assertThat(asked.incrementAndGet()).isLessThanOrEqualTo(500);
                  return Arrays.stream(actions).asDoubleStream().toArray();
                });
    try (Simulator run = Simulator.open(KernelChoice.PLAIN)) {
      run.run(Scenario.builder(large, Collections.nCopies(6, LEARNER)).horizon(500).build(), 1);
    }
    assertThat(asked).hasValue(500);
  }
}
