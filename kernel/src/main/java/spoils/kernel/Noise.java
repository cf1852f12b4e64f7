package spoils.kernel;

import java.util.Arrays;

/**
 * An error in the profit that a firm learns from, drawn apart for each firm and period. A firm that
 * learns of all its actions has one draw for them.
 *
 * @param deviations gives the error's standard deviation where a game's form gives the profit
 */
public record Noise(Form deviations, Shape shape) {
  /** The distribution of the error, whose mean is 0. */
  public enum Shape {
    NORMAL,
    UNIFORM
  }

  /** Noise that has one standard deviation whatever is played. */
  public static Noise constant(double deviation, Shape shape) {
    if (!(deviation >= 0 && deviation <= StageGame.MAX_PROFIT)) {
      throw new IllegalArgumentException("a standard deviation cannot be " + deviation);
    }
    double[] row = new double[StageGame.MAX_ACTIONS];
    Arrays.fill(row, deviation);
    Oracle oracle =
        new Oracle() {
          @Override
          public void play(int shock, int[] actions, double[] deviations) {
            Arrays.fill(deviations, deviation);
          }

          @Override
          public double[] alternatives(int firm) {
            return row;
          }
        };
    return new Noise(() -> oracle, shape);
  }
}
