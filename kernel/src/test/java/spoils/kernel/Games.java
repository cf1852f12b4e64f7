package spoils.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Games and experiments that the tests share. */
final class Games {
  private Games() {}

  static Game cournot(double firstCost, double secondCost) {
    return new Game(
        16,
        (firm, first, second) ->
            (Math.max(91 - 3.0 * (first + second), 0) - (firm == 0 ? firstCost : secondCost))
                * 3
                * (firm == 0 ? first : second));
  }

  /** A small experiment in which everything that a kernel could depend on is drawn at random. */
  static Experiment random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int memory = random.nextInt(3);
    int actions = random.nextInt(2, new int[] {131, 26, 6}[memory]);
    double scale = Math.pow(10, random.nextInt(-4, 8));
    double shift = random.nextDouble(-1, 0.5);
    Game game = new Game(actions, (_, _, _) -> scale * (shift + random.nextDouble()));
    return new Experiment(
        game,
        learner(random),
        learner(random),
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
  static List<Long> fingerprint(Kernel kernel) {
    List<Long> all = new ArrayList<>(List.of(kernel.periods(), (long) kernel.state()));
    for (int firm = 0; firm < 2; firm++) {
      for (int state = 0; state < kernel.experiment().states(); state++) {
        all.add((long) kernel.action(firm, state));
        for (int action = 0; action < kernel.experiment().game().actions(); action++) {
          all.add(Double.doubleToLongBits(kernel.q(firm, state, action)));
        }
      }
    }
    return all;
  }
}
