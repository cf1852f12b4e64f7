package spoils.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Games of two firms, and classic scenarios, that the tests share. */
final class Games {
  /** The profit of a firm when the two play these actions. */
  interface Profits {
    double of(int firm, int first, int second);
  }

  private Games() {}

  static StageGame of(int actions, Profits profits) {
    return StageGame.builder(actions, actions)
        .build((_, a) -> new double[] {profits.of(0, a[0], a[1]), profits.of(1, a[0], a[1])});
  }

  /** A cell of the main study. */
  static Scenario cournot(double firstCost, double secondCost) {
    StageGame game =
        of(
            16,
            (firm, first, second) ->
                (Math.max(91 - 3.0 * (first + second), 0) - (firm == 0 ? firstCost : secondCost))
                    * 3
                    * (firm == 0 ? first : second));
    return classic(
        game, new Learner(0.15, 3.41e-6, 0.95), 1, InitialQ.RANDOM, 100_000, 1_000_000_000);
  }

  static Scenario classic(
      StageGame game, Learner learner, int memory, InitialQ start, long window, long cap) {
    return classic(game, List.of(learner, learner), memory, start, window, cap);
  }

  private static Scenario classic(
      StageGame game, List<Learner> learners, int memory, InitialQ start, long window, long cap) {
    return Scenario.builder(
            game,
            learners.stream().map(each -> Agent.builder(each).initialQ(start).build()).toList())
        .memory(memory)
        .stablePeriods(window)
        .maxPeriods(cap)
        .build();
  }

  /** A small classic scenario in which all that an engine could depend on is drawn at random. */
  static Scenario random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int memory = random.nextInt(3);
    int actions = random.nextInt(2, new int[] {131, 26, 6}[memory]);
    double scale = Math.pow(10, random.nextInt(-4, 8));
    double shift = random.nextDouble(-1, 0.5);
    return classic(
        of(actions, (_, _, _) -> scale * (shift + random.nextDouble())),
        List.of(learner(random), learner(random)),
        memory,
        random.nextBoolean() ? InitialQ.RANDOM : InitialQ.UNIFORM_RIVAL,
        random.nextLong(1, 20_000),
        random.nextLong(20_000, 120_000));
  }

  private static Learner learner(SplittableRandom random) {
    return new Learner(
        random.nextDouble(0.01, 0.9),
        Math.pow(10, random.nextDouble(-4, -2)),
        random.nextDouble(0.99));
  }

  /** Everything that a finished run shows, with its Q-values to the bit. */
  static List<Long> fingerprint(Simulator run) {
    List<Long> all = new ArrayList<>(List.of(run.periods(), (long) run.state()));
    for (int firm = 0; firm < 2; firm++) {
      for (int state = 0; state < run.scenario().states(); state++) {
        all.add((long) run.action(firm, state));
        for (int action = 0; action < run.scenario().game().actions(firm); action++) {
          all.add(Double.doubleToLongBits(run.q(firm, state, action)));
        }
      }
    }
    return all;
  }
}
