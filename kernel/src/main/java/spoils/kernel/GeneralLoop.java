package spoils.kernel;

/**
 * The hot loop of the general kernel, for one run.
 *
 * <p>Its code is {@link PairwiseLoop}, in a {@link Specialisation} for each {@link Shape}.
 */
abstract class GeneralLoop {
  /** The sizes that a loop is compiled for. Addresses are distances from the first row. */
  record Shape(
      int firms,
      int joints,
      int shocks,
      boolean actionsObserved,
      StateSpace states,
      int rowBytes,
      long headers,
      long policies,
      long constants,
      long queue) {}

  /** A loop with no run, from which {@link #open} makes those for this scenario's runs. */
  static GeneralLoop prototype(Scenario scenario, QTable table) {
    StageGame game = scenario.game();
    long base = table.entry(0, 0, 0);
    Shape shape =
        new Shape(
            game.firms(),
            game.joints(),
            game.shocks(),
            game.actionsObserved(),
            scenario.stateSpace(),
            table.rowBytes(),
            table.header(0) - base,
            table.policy(0) - base,
            table.rewards() - base,
            table.queue() - base);
    return Specialisation.prototype("PairwiseLoop", shape, GeneralLoop.class);
  }

  abstract GeneralLoop open(Scenario scenario, QTable table, int firstState);

  abstract int state();

  /**
   * Plays the periods of the schedule's block from place {@code from} up to {@code to}, and leaves
   * no state unscanned.
   *
   * @return the place after the last period that changed a greedy action, or 0 if none did
   */
  abstract int play(GeneralSchedule schedule, Ranking ranking, int from, int to);
}
