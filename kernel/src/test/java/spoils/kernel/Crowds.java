package spoils.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import spoils.kernel.algorithm.Exp3;
import spoils.kernel.algorithm.GradientBandit;
import spoils.kernel.algorithm.Hedge;
import spoils.kernel.algorithm.Rewards;
import spoils.kernel.algorithm.SampleMeans;
import spoils.kernel.algorithm.Thompson;
import spoils.kernel.algorithm.Ucb;
import spoils.kernel.algorithm.UcbTuned;

/** Scenarios with any mix of learners, noise, and as many firms as need no table. */
final class Crowds {
  private Crowds() {}

  /** A game in which profits depend on the sum of the actions, which is also its signal. */
  static StageGame.Builder builder(int shocks, boolean signals, int... actions) {
    StageGame.Builder game = StageGame.builder(actions).shocks(shocks);
    return signals
        ? game.signals(5, (shock, played) -> (shock + IntStream.of(played).sum()) % 5)
        : game;
  }

  static StageGame.Profits profits(double scale, boolean ties) {
    return (shock, played) -> {
      double price = 3 + shock - IntStream.of(played).average().orElseThrow() / 2;
      return IntStream.range(0, played.length)
          .mapToDouble(firm -> (price - 0.1 * firm) * played[firm] * 0.37)
          .map(profit -> ties ? Math.floor(profit) : scale * profit)
          .toArray();
    };
  }

  static Scenario random(long seed) {
    return random(seed, false);
  }

  /** If {@code laws}, in a game with {@link RandomLaws}. */
  static Scenario random(long seed, boolean laws) {
    SplittableRandom random = new SplittableRandom(seed);
    int firms = new int[] {2, 2, 2, 3, 5, 6, 7, 12}[random.nextInt(8)];
    int[] actions = random.ints(firms, 2, firms == 2 ? 40 : firms == 6 ? 20 : 7).toArray();
    boolean signals = random.nextBoolean();
    StageGame.Builder builder = builder(random.nextInt(1, 4), signals && !laws, actions);
    if (random.nextInt(3) == 0) {
      builder.persistence(0.8);
    }
    double scale = Math.pow(10, random.nextInt(-3, 4));
    StageGame game = builder.buildLazily(profits(scale, random.nextInt(4) == 0));
    if (laws) {
      game = game.under(RandomLaws.dynamics(random, actions, firms > 3 || game.joints() < 200));
    }
    boolean policies = firms != 6 && random.nextInt(3) == 0;
    List<Agent> agents = new ArrayList<>();
    for (int firm = 0; firm < firms; firm++) {
      int kind = random.nextInt(6);
      if (!policies && (firm == 0 || kind > 1)) {
        agents.add(Agent.stateless(stateless(random.nextInt(7), random, scale)));
      } else if (firm > 0 && kind == 0) {
        agents.add(Agent.following(Rule.MYOPIC, random.nextBoolean()));
      } else {
        agents.add(qLearner(random, firms, laws ? !game.actionsObserved(firm) : signals, scale));
      }
    }
    long periods = random.nextLong(1, firms == 2 ? 20_000 : 3000);
    Scenario.Builder scenario = Scenario.builder(game, agents).horizon(periods);
    if (policies || random.nextBoolean()) {
      scenario.noise(
          Noise.constant(
              scale / 3, random.nextBoolean() ? Noise.Shape.NORMAL : Noise.Shape.UNIFORM));
    }
    if (policies && firms < 6 && random.nextBoolean()) {
      scenario.rematch(random.nextBoolean() ? Rematch.GREEDY : Rematch.EXPLORING);
    }
    return scenario.stablePeriods(50).averageLast(random.nextLong(periods + 1)).build();
  }

  /** Q-learners with no memory, each with rates of its own, in numbers that try the lanes' ends. */
  static Scenario memoryless(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int firms = new int[] {9, 65, 7, 100, 16, 64}[(int) (seed % 6)];
    StageGame game =
        builder(seed % 5 == 3 ? 2 : 1, false, random.ints(firms, 2, 7).toArray())
            .buildLazily(profits(1, random.nextInt(3) == 0));
    List<Agent> agents =
        Stream.generate(() -> new Learner(random.nextDouble(0.05, 1), 5e-3, random.nextDouble(0.9)))
            .map(learner -> Agent.builder(learner).memory(0).build())
            .limit(firms)
            .toList();
    Scenario.Builder scenario = Scenario.builder(game, agents).stablePeriods(300);
    if (seed % 5 == 4) {
      scenario.noise(Noise.constant(0.2, Noise.Shape.NORMAL));
    }
    return (random.nextBoolean()
            ? scenario.horizon(4500).averageLast(3000)
            : scenario.maxPeriods(4500))
        .build();
  }

  /** One of the seven, with rates from none to far too much. */
  static Algorithm stateless(int kind, SplittableRandom random, double scale) {
    double rate = new double[] {0, 0.01, 0.1, 0.1, 1, 1, 1, 300}[random.nextInt(8)];
    Rewards rewards = random.nextInt(4) == 0 ? new Rewards(scale, 1.5 * scale) : Rewards.DEFAULT;
    return switch (kind) {
      case 0 -> new SampleMeans(Exploration.epsilonGreedy(Math.min(rate, 1), 0, 1e-3), rewards);
      case 1 -> new Ucb(rate, rewards);
      case 2 -> new UcbTuned(rate, rewards);
      case 3 -> new Thompson(rate, rewards);
      case 4 -> new Exp3(Math.min(rate / 2, 1), rewards);
      case 5 -> new Hedge(rate, rewards);
      default -> new GradientBandit(rate, rewards);
    };
  }

  private static Agent qLearner(SplittableRandom random, int firms, boolean signals, double scale) {
    List<Observation> sights = new ArrayList<>(List.of(Observation.OWN));
    if (signals) {
      sights.add(Observation.SIGNAL);
    }
    if (firms <= 3) {
      sights.addAll(List.of(Observation.RIVALS, Observation.ACTIONS));
    }
    int update = random.nextInt(4);
    Agent.Builder agent =
        Agent.builder(new Learner(random.nextDouble(0.05, 1), 2e-3, random.nextDouble(0.9)))
            .initialQ(firms < 6 && random.nextBoolean() ? InitialQ.UNIFORM_RIVAL : InitialQ.RANDOM)
            .observes(sights.get(random.nextInt(sights.size())))
            .memory(random.nextInt(firms > 3 ? 3 : 2))
            .shocksObserved(random.nextInt(3))
            .sarsa(update == 0)
            .updatesAll(update == 1);
    return (random.nextInt(3) == 0 ? agent.boltzmann(3 * scale) : agent).build();
  }

  /** Plays a run, and returns all that it shows, with what the firms believe to the bit. */
  static long[] fingerprint(Simulator simulator, Scenario scenario, long seed) {
    LongStream.Builder all = LongStream.builder();
    simulator.start(
        scenario,
        seed,
        (at, shock, actions, periods) ->
            all.add(at.hashCode()).add(shock).add(Arrays.hashCode(actions)).add(periods));
    while (!simulator.finished()) {
      simulator.advance();
    }
    all.add(simulator.periods()).add(simulator.state()).add(simulator.converged() ? 1 : 0);
    for (int firm = 0; firm < scenario.game().firms(); firm++) {
      for (int view = 0; view < scenario.views(firm); view++) {
        all.add(simulator.greedy(firm, view));
        for (int action = 0; action < scenario.game().actions(firm); action++) {
          all.add(Double.doubleToLongBits(simulator.value(firm, view, action)));
        }
      }
    }
    return all.build().toArray();
  }
}
