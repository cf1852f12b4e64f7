package spoils.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.SplitMix64;

/** What each action of each firm earns on average, against rivals who play at random. */
final class UniformRivals {
  /** The least profiles in a sample. Each serves all firms, so the time follows their number. */
  private static final int SAMPLE = 4096;

  private UniformRivals() {}

  /** By firm and action: exact if the form or the game's size allows, and else from a sample. */
  static double[][] of(StageGame game, Optional<Form> form) {
    List<double[]> exact =
        IntStream.range(0, game.small() ? 0 : game.firms())
            .mapToObj(firm -> form.flatMap(known -> known.againstUniformRivals(firm)))
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .toList();
    if (exact.size() == game.firms()) {
      return exact.toArray(double[][]::new);
    }
    return game.canTabulate() ? overAllJoints(game) : overASample(game);
  }

  /** Stored runs depend on the order of these sums, which is {@link StageGame#expectedProfit}'s. */
  private static double[][] overAllJoints(StageGame game) {
    Oracle oracle = game.exactOracle();
    double[][] sums = zeros(game);
    int[] actions = new int[game.firms()];
    double[] profits = new double[actions.length];
    double[] expected = new double[actions.length];
    double divisor = game.equallyLikely() ? game.shocks() : 1;
    int situations = (int) game.situations().count();
    for (int at = 0; at < situations * game.joints(); at++) {
      if (at % game.joints() == 0) {
        oracle.from(game.situations().get(at / game.joints()));
      }
      for (int shock = 0; shock < game.shocks(); shock++) {
        oracle.play(shock, actions, profits);
        double weight = game.equallyLikely() ? 1 : game.chance(shock);
        for (int firm = 0; firm < actions.length; firm++) {
          expected[firm] += weight * profits[firm];
        }
      }
      for (int firm = 0; firm < actions.length; firm++) {
        sums[firm][actions[firm]] += divisor == 1 ? expected[firm] : expected[firm] / divisor;
        expected[firm] = 0;
      }
      game.stepOn(actions);
    }
    for (double[] row : sums) {
      int profiles = situations * game.joints() / row.length;
      Arrays.setAll(row, action -> row[action] / profiles);
    }
    return sums;
  }

  /**
   * A Latin hypercube with a fixed seed: each firm plays each of its actions equally often, in an
   * order of its own, and the shocks take their turns in proportion to their chances. Any
   * situations are drawn at random.
   */
  private static double[][] overASample(StageGame game) {
    int most = IntStream.range(0, game.firms()).map(game::actions).max().orElseThrow();
    int size = Math.ceilDiv(SAMPLE, most) * most;
    SplitMix64 random = new SplitMix64(0);
    int[][] orders = new int[game.firms()][];
    Arrays.setAll(orders, _ -> Draws.permutation(random, size));
    Oracle oracle = game.oracle();
    double[][] sums = zeros(game);
    int[] actions = new int[game.firms()];
    double[] profits = new double[actions.length];
    int shock = 0;
    double reached = game.chance(0);
    for (int profile = 0; profile < size; profile++) {
      while (reached * size < profile + 0.5 && shock + 1 < game.shocks()) {
        reached += game.chance(++shock);
      }
      for (int firm = 0; firm < actions.length; firm++) {
        actions[firm] = orders[firm][profile] * game.actions(firm) / size;
      }
      oracle.from(game.situations().draw(bound -> Draws.below(random, bound)));
      oracle.play(shock, actions, profits);
      for (int firm = 0; firm < actions.length; firm++) {
        double[] alternatives = oracle.alternatives(firm);
        for (int action = 0; action < sums[firm].length; action++) {
          sums[firm][action] += alternatives[action] / size;
        }
      }
    }
    return sums;
  }

  private static double[][] zeros(StageGame game) {
    return IntStream.range(0, game.firms())
        .mapToObj(firm -> new double[game.actions(firm)])
        .toArray(double[][]::new);
  }
}
