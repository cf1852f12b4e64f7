package spoils.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Scenarios that the tests share. */
public final class Scenarios {
  private Scenarios() {}

  /** Firms that earn nothing, and explore with these βs. */
  public static Scenario exploring(int shocks, int[] actions, double... betas) {
    StageGame game =
        StageGame.builder(actions).shocks(shocks).build((_, _) -> new double[actions.length]);
    return Scenario.builder(
            game,
            Arrays.stream(betas)
                .mapToObj(beta -> Agent.builder(new Learner(1, beta, 0)).build())
                .toList())
        .memory(0)
        .build();
  }

  /** A small scenario in which everything that a kernel could depend on is drawn at random. */
  static Scenario random(long seed) {
    return random(seed, false);
  }

  /** The same, and if {@code rules} with every kind of start, exploration, update and end. */
  static Scenario random(long seed, boolean rules) {
    SplittableRandom random = new SplittableRandom(seed);
    int firms = random.nextInt(2, 7);
    int memory = random.nextInt(3);
    boolean signals = random.nextBoolean();
    double joints = memory == 0 || signals ? 3000 : memory == 1 ? 700 : 60;
    int most = (int) Math.max(2, Math.pow(joints, 1.0 / firms));
    int[] actions = random.ints(firms, 2, most + 1).toArray();
    actions[random.nextInt(firms)] += memory == 2 ? 0 : random.nextInt(3) * 7;
    // Two firms get a shock, or they might be classic.
    StageGame.Builder game =
        StageGame.builder(actions).shocks(random.nextInt(firms == 2 ? 2 : 1, 4));
    if (signals) {
      int count = random.nextInt(1, 12);
      game.signals(count, (_, _) -> random.nextInt(count));
    }
    double scale = Math.pow(10, random.nextInt(-4, 8));
    double shift = random.nextDouble(-1, 0.5);
    boolean ties = random.nextInt(4) == 0;
    StageGame table =
        game.build(
            (_, _) ->
                random
                    .doubles(firms)
                    .map(x -> ties ? Math.floor(2 * x) : scale * (shift + x))
                    .toArray());
    Scenario.Builder scenario =
        Scenario.builder(
                table,
                IntStream.range(0, firms)
                    .mapToObj(_ -> agent(random, ties, rules, scale).build())
                    .toList())
            .memory(memory)
            .stablePeriods(random.nextLong(1, 10_000))
            .maxPeriods(random.nextLong(5_000, 30_000));
    if (rules) {
      scenario.rematch(
          List.of(Rematch.values()).get(random.nextInt(3) > 0 ? 0 : random.nextInt(4)));
      long periods = random.nextLong(1, 6000);
      return (random.nextBoolean() ? scenario.horizon(periods) : scenario.maxPeriods(periods))
          .build();
    }
    return scenario.build();
  }

  /** A scenario of {@link #random}, with any timing, shocks, views, floors and fixed rules. */
  static Scenario dynamic(long seed) {
    return dynamic(seed, false);
  }

  /** The same, and if {@code laws} in a game with {@link RandomLaws}. */
  static Scenario dynamic(long seed, boolean laws) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean alternating = random.nextInt(3) == 0;
    boolean wholeRows = random.nextInt(3) == 0;
    int firms = alternating ? 2 : new int[] {2, 2, 3, 3, 4, 6}[random.nextInt(6)];
    int longest = alternating || firms > 3 ? 1 : random.nextInt(1, 3);
    int[] actions = random.ints(firms, 2, firms * longest > 3 ? 4 : 10).toArray();
    int shocks = random.nextInt(1, firms * longest > 4 ? 3 : 4);
    StageGame.Builder game = StageGame.builder(actions).shocks(shocks);
    if (random.nextBoolean()) {
      game.persistence(new double[] {0, 0.2, 0.9, 1}[random.nextInt(4)]);
    } else if (seed % 2 == 0) {
      game.chances(new double[][] {{1}, {0.9, 0.1}, {0.2, 0.05, 0.75}}[shocks - 1]);
    }
    if (random.nextInt(3) == 0 && !laws) {
      game.signals(3, (_, _) -> random.nextInt(3));
    }
    boolean ties = random.nextInt(4) == 0;
    StageGame table =
        game.build(
            (_, _) -> random.doubles(firms, -1, 2).map(x -> ties ? Math.floor(x) : x).toArray());
    if (laws) {
      table = table.under(RandomLaws.dynamics(random, actions, table.joints() <= 50));
    }
    int learner = random.nextInt(firms);
    boolean ownViews = random.nextInt(4) > 0;
    List<Agent> agents = new ArrayList<>();
    for (int firm = 0; firm < firms; firm++) {
      Agent.Builder agent = agent(random, ties, false, 1);
      if (ownViews) {
        agent
            .memory(random.nextInt(longest + 1))
            .shocksObserved(random.nextInt(3))
            .observes(List.of(Observation.values()).get(random.nextInt(4)));
      }
      if (wholeRows && random.nextBoolean()) {
        agent.boltzmann(3);
      } else {
        agent.epsilonFloor(new double[] {0, 0, 0.002, 0.2}[random.nextInt(4)]);
      }
      int update = alternating ? 0 : random.nextInt(3);
      agent.sarsa(update == 1).updatesAll(update == 2 && wholeRows);
      boolean ruled = ownViews && firm != learner && random.nextInt(4) == 0;
      agents.add(ruled ? Agent.following(Rule.MYOPIC, random.nextBoolean()) : agent.build());
    }
    Rematch rematch = List.of(Rematch.values()).get(random.nextInt(4) > 0 ? 0 : random.nextInt(4));
    long periods = random.nextLong(1, 9000);
    Scenario.Builder scenario =
        Scenario.builder(table, agents)
            .alternating(alternating)
            .rematch(rematch)
            .stablePeriods(random.nextLong(1, 4000))
            .maxPeriods(periods);
    if (random.nextBoolean() && rematch != Rematch.FROZEN) {
      scenario.horizon(periods).averageLast(random.nextLong(periods + 1));
    }
    return scenario.build();
  }

  private static Agent.Builder agent(
      SplittableRandom random, boolean ties, boolean rules, double scale) {
    double beta = Math.pow(10, random.nextDouble(-3.7, -2));
    Learner learner =
        ties
            ? new Learner(1, beta, 0)
            : new Learner(random.nextDouble(0.01, 0.9), beta, random.nextDouble(0.99));
    Agent.Builder agent =
        Agent.builder(learner)
            .initialQ(random.nextBoolean() ? InitialQ.RANDOM : InitialQ.UNIFORM_RIVAL);
    if (rules) {
      double low = scale * (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextInt(-3, 12));
      agent.initialRange(low, low + new double[] {0, 1e-7, Math.abs(low)}[random.nextInt(3)]);
      agent.epsilonGreedy(new double[] {0, 0.02, 0.4, 1}[random.nextInt(4)]);
      agent.updatesAll(random.nextInt(5) == 0);
      if (random.nextInt(5) == 0) {
        agent.boltzmann(
            new double[] {1e300, 1000 * scale, scale, 1e-300, Double.MIN_VALUE}[random.nextInt(5)]);
      }
    }
    return agent;
  }

  /** Everything that a finished run shows, with its Q-values to the bit. */
  static long[] fingerprint(Simulator simulator) {
    LongStream.Builder all =
        LongStream.builder()
            .add(simulator.periods())
            .add(simulator.state())
            .add(simulator.converged() ? 1 : 0);
    StageGame game = simulator.scenario().game();
    for (int outcome = 0; outcome < game.shocks() * game.joints(); outcome++) {
      all.add(simulator.timesPlayed(outcome / game.joints(), outcome % game.joints()));
    }
    for (int firm = 0; firm < game.firms(); firm++) {
      for (int state = 0; state < simulator.scenario().states(); state++) {
        all.add(simulator.action(firm, state));
        for (int action = 0; action < game.actions(firm); action++) {
          all.add(Double.doubleToLongBits(simulator.q(firm, state, action)));
        }
      }
    }
    return all.build().toArray();
  }
}
