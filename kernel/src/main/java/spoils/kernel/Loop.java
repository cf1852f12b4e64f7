package spoils.kernel;

/**
 * The hot loop of the two-firm kernel, for one run. Its code is {@link Stepper}, in a {@link
 * Specialisation} for each {@link Shape}.
 */
abstract class Loop {
  /** The sizes that a loop is compiled for. Addresses are distances from the first row. */
  record Shape(
      int actions,
      int memory,
      int rowBytes,
      long headers,
      long policies,
      long rewards,
      long queue) {}

  /** A loop with no run, from which {@link #open} makes those for this experiment's runs. */
  static Loop prototype(Experiment experiment, QMatrices matrices) {
    long base = matrices.entry(0, 0, 0);
    Shape shape =
        new Shape(
            experiment.game().actions(),
            experiment.memory(),
            matrices.rowBytes(),
            matrices.header(0) - base,
            matrices.policy(0) - base,
            matrices.rewards() - base,
            matrices.queue() - base);
    return Specialisation.prototype("Stepper", shape, Loop.class);
  }

  abstract Loop open(Experiment experiment, QMatrices matrices, int firstState);

  /** The {@link QMatrices#offset} of the current state. */
  abstract int state();

  /**
   * Plays the periods of {@code choices} from place {@code from} up to {@code to}, and leaves no
   * state unscanned.
   *
   * @return the place after the last period that changed a greedy action, or 0 if none did
   */
  abstract int play(long[] choices, Ranking ranking, int from, int to);
}
