package spoils.kernel;

/**
 * The hot loop of the two-firm kernel, for one run. Its code is {@link ClassicLoop}, in a {@link
 * Specialisation} for each {@link Shape}.
 */
abstract class Loop {
  /** The sizes that a loop is compiled for. Addresses are distances from the first row. */
  record Shape(
      int actions,
      StateSpace states,
      int rowBytes,
      long headers,
      long policies,
      long rewards,
      long queue) {}

  /** A loop with no run, from which {@link #open} makes those for this experiment's runs. */
  static Loop prototype(Experiment experiment, QTable table) {
    long base = table.entry(0, 0, 0);
    Shape shape =
        new Shape(
            experiment.game().actions(),
            experiment.stateSpace(),
            table.rowBytes(),
            table.header(0) - base,
            table.policy(0) - base,
            table.rewards() - base,
            table.queue() - base);
    return Specialisation.prototype("ClassicLoop", shape, Loop.class);
  }

  abstract Loop open(Experiment experiment, QTable table, int firstState);

  /** The {@link QTable#offset} of the current state. */
  abstract int state();

  /**
   * Plays the periods of {@code choices} from place {@code from} up to {@code to}, and leaves no
   * state unscanned.
   *
   * @return the place after the last period that changed a greedy action, or 0 if none did
   */
  abstract int play(long[] choices, Ranking ranking, int from, int to);
}
