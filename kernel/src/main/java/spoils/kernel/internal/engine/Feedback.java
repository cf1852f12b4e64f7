package spoils.kernel.internal.engine;

import org.jspecify.annotations.Nullable;
import spoils.kernel.Environment;
import spoils.kernel.Noise;
import spoils.kernel.Oracle;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.Normals;
import spoils.kernel.internal.math.SplitMix64;

/** The profits that firms learn from: those of the last period, with any {@link Noise}. */
public final class Feedback {
  /** A uniform error of this half-width has the standard deviation 1. */
  private static final double HALF_WIDTH = Math.sqrt(3);

  private final StageGame game;
  private final Environment environment;
  private final @Nullable Oracle noise;
  private final boolean normal;
  private final Normals normals;
  private final double[] deviations;
  private final double[] errors;
  private final double[] profits;
  private final double[] row = new double[StageGame.MAX_ACTIONS];
  private SplitMix64 random = new SplitMix64(0);

  Feedback(Scenario scenario, Environment environment, Normals.Transform transform) {
    game = scenario.game();
    this.environment = environment;
    noise = scenario.noise().map(each -> each.deviations().oracle()).orElse(null);
    normal = scenario.noise().filter(each -> each.shape() == Noise.Shape.NORMAL).isPresent();
    normals = new Normals(transform);
    deviations = new double[game.firms()];
    errors = new double[game.firms()];
    profits = noise == null ? environment.profits() : new double[game.firms()];
  }

  void drawFrom(SplitMix64 source) {
    random = source;
    normals.drawFrom(source);
  }

  /** Takes the period that the environment has just played, with these choices. */
  public void update(int[] actions) {
    if (noise != null) {
      noise.from(environment.situation());
      noise.play(environment.shock(), actions, deviations);
      double[] earned = environment.profits();
      for (int firm = 0; firm < profits.length; firm++) {
        errors[firm] = normal ? normals.next() : HALF_WIDTH * (2 * Draws.unit(random) - 1);
        profits[firm] = earned[firm] + errors[firm] * deviations[firm];
      }
    }
  }

  /** By firm. It is always the same array. */
  public double[] profits() {
    return profits;
  }

  /** By action, as {@link Oracle#alternatives} has them. */
  public double[] alternatives(int firm) {
    double[] earned = environment.alternatives(firm);
    if (noise == null) {
      return earned;
    }
    double[] each = noise.alternatives(firm);
    for (int action = 0; action < game.actions(firm); action++) {
      row[action] = earned[action] + errors[firm] * each[action];
    }
    return row;
  }
}
