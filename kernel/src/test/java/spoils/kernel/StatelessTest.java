package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.algorithm.Exp3;
import spoils.kernel.algorithm.GradientBandit;
import spoils.kernel.algorithm.Hedge;
import spoils.kernel.algorithm.Rewards;
import spoils.kernel.algorithm.SampleMeans;
import spoils.kernel.algorithm.Thompson;
import spoils.kernel.algorithm.Ucb;
import spoils.kernel.algorithm.UcbTuned;

/** Each stateless learner, period by period, against its formula as a textbook writes it. */
class StatelessTest {
  private static final int ACTIONS = 4;
  private static final int PERIODS = 400;

  /** Profits run from 2 to 6 by default, so a reward is a quarter of the profit above 2. */
  private static final StageGame GAME = Games.of(ACTIONS, (_, own, rival) -> 2 + own + rival / 3.0);

  private static final Agent RIVAL = Agent.stateless(new Ucb(1, Rewards.DEFAULT));
  private static final Scenario SCENARIO =
      Scenario.builder(GAME, List.of(RIVAL, RIVAL)).horizon(1).build();

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Double> normals = new ArrayList<>();
  private final double[] counts = new double[ACTIONS];
  private final double[] sums = new double[ACTIONS];
  private final double[] squares = new double[ACTIONS];
  private final double[] rewards = new double[ACTIONS];

  private final Player.Chance chance =
      new Player.Chance() {
        @Override
        public double uniform() {
          return random.nextDouble();
        }

        @Override
        public double normal() {
          normals.add(random.nextGaussian());
          return normals.getLast();
        }

        @Override
        public int pick(double[] values) {
          return random.nextInt(3) == 0 ? random.nextInt(ACTIONS) : Player.best(values);
        }
      };

  @SuppressWarnings("ArrayRecordComponent") // Moves are never compared.
  private record Move(int action, double[] rewards) implements Player.Move {
    @Override
    public int view() {
      return 0;
    }

    @Override
    public double profit(int each) {
      return 2 + 4 * rewards[each];
    }

    @Override
    public int nextView(int each) {
      return 0;
    }

    @Override
    public int nextAction() {
      return 0;
    }
  }

  private Player start(Algorithm algorithm) {
    return algorithm.start(SCENARIO.seat(0), chance);
  }

  /** Pays an action at random: the higher, the more and the less steadily. */
  private void pay(Player player, int action) {
    Arrays.setAll(rewards, each -> 0.3 + 0.1 * each * random.nextDouble());
    player.observe(new Move(action, rewards));
    counts[action]++;
    sums[action] += rewards[action];
    squares[action] += rewards[action] * rewards[action];
  }

  private static double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, ACTIONS).mapToDouble(value).toArray();
  }

  private static double[] softmax(double[] scores) {
    double total = DoubleStream.of(scores).map(Math::exp).sum();
    return each(action -> Math.exp(scores[action]) / total);
  }

  private static void assertValues(Player player, double[] expected) {
    assertThat(each(action -> player.value(0, action))).containsExactly(expected, within(1e-9));
  }

  @Test
  void sampleMeansAreTheMeansOfTheProfits() {
    Player player = start(new SampleMeans(Exploration.NONE, Rewards.DEFAULT));
    assertThat(player.value(0, 1)).isNaN();
    for (int t = 0; t < PERIODS; t++) {
      pay(player, player.choose(0, chance));
    }
    assertValues(player, each(action -> 2 + 4 * sums[action] / counts[action]));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ucbTriesEachActionAndThenPlaysTheHighestBound(boolean tuned) {
    Player player =
        start(tuned ? new UcbTuned(0.7, Rewards.DEFAULT) : new Ucb(0.7, Rewards.DEFAULT));
    for (int t = 0; t < 10 * PERIODS; t++) {
      double log = Math.log(t);
      int action = player.choose(0, chance);
      double[] bounds =
          each(
              a -> {
                double mean = sums[a] / counts[a];
                double variance = squares[a] / counts[a] - mean * mean;
                double factor =
                    tuned ? Math.min(0.25, variance + Math.sqrt(2 * log / counts[a])) : 2;
                return mean + 0.7 * Math.sqrt(factor * log / counts[a]);
              });
      if (t < ACTIONS) {
        assertThat(counts[action]).isZero();
      } else {
        assertThat(action).isEqualTo(Player.best(bounds));
      }
      pay(player, action);
    }
  }

  @Test
  void thompsonPlaysTheHighestDraw() {
    Player player = start(new Thompson(0.7, Rewards.DEFAULT));
    for (int t = 0; t < PERIODS; t++) {
      normals.clear();
      int action = player.choose(0, chance);
      assertThat(action)
          .isEqualTo(
              Player.best(
                  each(
                      a ->
                          sums[a] / (counts[a] + 1)
                              + 0.7 * normals.get(a) / Math.sqrt(counts[a] + 1))));
      pay(player, action);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exp3", "hedge", "gradient"})
  void scoresMoveAsTheirRuleSaysAndActionsHaveTheirChances(String rule) {
    double eta = 0.2;
    Player player =
        start(
            switch (rule) {
              case "exp3" -> new Exp3(eta, Rewards.DEFAULT);
              case "hedge" -> new Hedge(eta, Rewards.DEFAULT);
              default -> new GradientBandit(eta, Rewards.DEFAULT);
            });
    double mix = rule.equals("exp3") ? eta : 0;
    double[] scores = new double[ACTIONS];
    for (int t = 1; t <= 100; t++) {
      double[] chances = each(a -> (1 - mix) * softmax(scores)[a] + mix / ACTIONS);
      assertValues(player, chances);
      int action = player.choose(0, chance);
      pay(player, action);
      double surprise = rewards[action] - DoubleStream.of(sums).sum() / t;
      for (int a = 0; a < ACTIONS; a++) {
        double played = a == action ? 1 : 0;
        scores[a] +=
            switch (rule) {
              case "exp3" -> played * eta * rewards[a] / (ACTIONS * chances[a]);
              case "hedge" -> eta * rewards[a];
              default -> eta * surprise * (played - chances[a]);
            };
      }
    }
    double[] shares = new double[ACTIONS];
    for (int draw = 0; draw < 100_000; draw++) {
      shares[player.choose(0, chance)] += 1e-5;
    }
    assertThat(shares).containsExactly(each(a -> player.value(0, a)), within(0.007));
  }

  /** With α = 1 and δ = 0, a Q-value is the last profit that the firm has seen. */
  @ParameterizedTest
  @EnumSource
  void noiseHasItsShapeAndIsOneDrawForAllOfAFirmsActions(Noise.Shape shape) {
    Agent agent = Agent.builder(new Learner(1, 0, 0)).updatesAll(true).memory(0).build();
    Scenario scenario =
        Scenario.builder(Games.of(2, (_, _, _) -> 5), List.of(agent, agent))
            .noise(Noise.constant(2, shape))
            .horizon(1)
            .build();
    int runs = 4000;
    double[] moments = new double[4];
    try (Simulator simulator = Simulator.open(KernelChoice.PLAIN)) {
      for (int seed = 0; seed < runs; seed++) {
        simulator.run(scenario, seed);
        assertThat(simulator.q(0, 0, 1)).isEqualTo(simulator.q(0, 0, 0));
        double z = (simulator.q(0, 0, 0) - 5) / 2;
        moments[0] += z / runs;
        moments[1] += z * z / runs;
        moments[2] += z * (simulator.q(1, 0, 0) - 5) / 2 / runs;
        moments[3] += Math.abs(z) > Math.sqrt(3) ? 1.0 / runs : 0;
      }
    }
    assertThat(Arrays.copyOf(moments, 3)).containsExactly(new double[] {0, 1, 0}, within(0.09));
    assertThat(moments[3]).isCloseTo(shape == Noise.Shape.NORMAL ? 0.0833 : 0, within(0.018));
  }

  @Test
  void theyNeedAHorizonSimultaneousMovesAndARangeOfRewards() {
    List<Agent> both = List.of(RIVAL, RIVAL);
    assertThatThrownBy(() -> Scenario.builder(GAME, both).build()).hasMessageContaining("horizon");
    assertThatThrownBy(() -> Scenario.builder(GAME, both).horizon(9).alternating(true).build())
        .hasMessageContaining("in turn");
    assertThatThrownBy(
            () -> Scenario.builder(GAME, both).horizon(9).rematch(Rematch.GREEDY).build())
        .hasMessageContaining("rematch");
    Agent upsideDown = Agent.stateless(new Ucb(1, new Rewards(7, Double.NaN)));
    assertThatThrownBy(() -> Scenario.builder(GAME, List.of(upsideDown, RIVAL)).horizon(9).build())
        .hasMessageContaining("from a profit of 7.0 to one of 6.0");
  }
}
