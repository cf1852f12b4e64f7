package spoils.kernel;

/**
 * One firm of a {@link RowKernel}: how it chooses, and how it learns. Its code is {@link
 * SpecialisedRowFirm}, in a {@link Specialisation} for each {@link Shape}.
 */
abstract class RowFirm {
  /** The sizes and rules that a firm is compiled for. */
  record Shape(
      RowOperations operations,
      boolean boltzmann,
      boolean updatesAll,
      int actions,
      int firms,
      int joints,
      boolean actionsObserved,
      StateSpace states,
      long stateBytes) {}

  static RowFirm of(GeneralKernel kernel, Scenario scenario, int firm, RowOperations operations) {
    StageGame game = scenario.game();
    Agent agent = scenario.agent(firm);
    Shape shape =
        new Shape(
            operations,
            agent.boltzmann(),
            agent.updatesAll(),
            game.actions(firm),
            game.firms(),
            game.joints(),
            game.actionsObserved(),
            scenario.stateSpace(),
            2L * scenario.pairs() * kernel.table.rowBytes());
    return Specialisation.prototype("SpecialisedRowFirm", shape, RowFirm.class)
        .open(kernel, scenario, firm);
  }

  abstract RowFirm open(GeneralKernel kernel, Scenario scenario, int firm);

  /** Reads a freshly filled table. */
  abstract void begin();

  abstract int greedy(int state);

  /**
   * Picks the action of the block's period {@code at}, and returns its part of the joint action.
   */
  abstract int choose(int state, int at);

  /**
   * Learns from a period, and says whether its greedy action has changed.
   *
   * @param older the older of the state's signals, or 0 if it has fewer than two
   * @param newer the newer of them, or 0 if it has none
   */
  abstract boolean learn(int older, int newer, int shock, int joint, int next);
}
