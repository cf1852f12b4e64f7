package spoils.kernel.internal.engine.row;

import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.vectorization.RowOperations;

/**
 * One firm of a {@link RowEngine}: how it chooses, and how it learns. Its code is {@link
 * SpecialisedRowFirm}, in a {@code Specialisation} for each {@link Shape}.
 */
abstract class RowFirm {
  /** The sizes and rules that a firm is compiled for. */
  record Shape(
      Layout layout,
      RowOperations operations,
      int actions,
      int views,
      boolean boltzmann,
      boolean updatesAll,
      boolean sarsa,
      boolean learns) {}

  /** Takes note of new values in the table, before a run's first period in {@code state}. */
  abstract void beginRun(int state);

  abstract int greedy(int view);

  /** Picks the action for an index of the block, and returns its part of the joint action. */
  abstract int choose(int state, int at);

  /** Learns from a period, and says whether its greedy action has changed. */
  abstract boolean learn(int state, int shock, int joint, int next, int at);

  /**
   * The same in turn, for its last move, which was made in {@code state} and has earned so much.
   */
  abstract boolean learnInTurn(int state, double earned, int next);
}
