package spoils.kernel.internal.engine.row;

import java.lang.invoke.MethodHandles;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.table.UpdateRule;

/**
 * One firm of a {@link RowEngine}: how it chooses, and how it learns. Its code is {@link
 * SpecialisedRowFirm}. It has no state, and finds its data from the table's address, {@code base}.
 * An index, {@code at}, counts the periods of the schedule's block.
 */
abstract class RowFirm {
  private static final Specialisation<RowFirm> COPIES =
      new Specialisation<>(MethodHandles.lookup(), RowFirm.class, SpecialisedRowFirm.class);

  static RowFirm of(RowLayout.Firm shape) {
    return COPIES.create(shape);
  }

  /** Writes what serves every run. */
  abstract void prepare(long base, UpdateRule rule, Payoffs payoffs);

  /** Takes note of new values in the table, before a run's first period in {@code state}. */
  abstract void beginRun(long base, Schedule schedule, int state);

  abstract int choose(long base, int state, int at);

  /**
   * Learns from a period in a {@linkplain Layout#cases case}, and says whether its greedy action
   * has changed.
   */
  abstract boolean learn(
      long base, int state, int action, int faced, int joint, int next, int at, Payoffs payoffs);

  /** The same in turn, for its last move, which has earned so much. */
  abstract boolean learnInTurn(long base, int state, int action, double earned, int next);
}
