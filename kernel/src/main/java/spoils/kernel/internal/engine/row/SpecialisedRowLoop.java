package spoils.kernel.internal.engine.row;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import spoils.kernel.History;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.table.StateTable;

/**
 * The hot code of a {@link RowLoop}. It is only ever loaded as a {@link Specialisation}. The six
 * possible firms are written out, since C2 would not unroll a loop over them, and those that a game
 * lacks vanish.
 */
final class SpecialisedRowLoop extends RowLoop {
  private static final RowLayout OWN =
      Specialisation.shape(MethodHandles.lookup(), RowLayout.class);
  private static final Layout LAYOUT = OWN.table();
  private static final History HISTORY = LAYOUT.states().history();
  private static final int FIRMS = LAYOUT.firms();
  private static final int JOINTS = LAYOUT.joints();
  private static final boolean COMMON = LAYOUT.commonView();
  private static final boolean LOOKS_UP = LAYOUT.states().looksUp();
  private static final int INCREMENT_STEP = LAYOUT.states().incrementStep();
  private static final boolean DECIDED = LAYOUT.statesDecideCases();
  private static final boolean HELD = LAYOUT.states().shocksHeld() > 0;
  private static final int DRAWN_STEP = LAYOUT.states().drawnStep();
  private static final long STATES = LAYOUT.end();
  private static final long SHOCKS = RowLayout.shocks(LAYOUT);
  private static final long TALLY = LAYOUT.tally();
  private static final long TALLY_STRIDE = LAYOUT.tallyStride();
  private static final int STRIDE_0 = LAYOUT.stride(0);
  private static final int STRIDE_1 = LAYOUT.stride(1);
  private static final int STRIDE_2 = LAYOUT.stride(2);
  private static final int STRIDE_3 = LAYOUT.stride(3);
  private static final int STRIDE_4 = LAYOUT.stride(4);

  // Each firm's methods. C2 takes the items of such lists as constants, and inlines what they call
  // late, when it no longer limits the accesses to raw memory.
  private static final List<MethodHandle> CHOOSE = handles(OWN, "choose");
  private static final List<MethodHandle> LEARN = handles(OWN, "learn");

  SpecialisedRowLoop(long base, Payoffs payoffs) {
    super(base, payoffs);
  }

  @Override
  int play(int from, int to) throws Throwable {
    long base = this.base & ADDRESS;
    List<MethodHandle> choose = CHOOSE;
    List<MethodHandle> learn = LEARN;
    int here = state;
    int changedAt = 0;
    // The mask keeps C2 from unrolling the loop.
    for (int at = from; at < to; at = (at + 1) & 0xFFFF) {
      int a0 = (int) choose.get(0).invokeExact(base, here, at);
      int a1 = (int) choose.get(1).invokeExact(base, here, at);
      int a2 = FIRMS < 3 ? 0 : (int) choose.get(2).invokeExact(base, here, at);
      int a3 = FIRMS < 4 ? 0 : (int) choose.get(3).invokeExact(base, here, at);
      int a4 = FIRMS < 5 ? 0 : (int) choose.get(4).invokeExact(base, here, at);
      int a5 = FIRMS < 6 ? 0 : (int) choose.get(5).invokeExact(base, here, at);
      int joint =
          a0 * STRIDE_0 + a1 * STRIDE_1 + a2 * STRIDE_2 + a3 * STRIDE_3 + a4 * STRIDE_4 + a5;
      int drawn =
          LAYOUT.shocks() == 1 ? 0 : ALL.get(INT, base + (at & LOW_WORD) * Integer.BYTES + SHOCKS);
      int faced =
          (DECIDED ? lookUp(base, here, StateTable.OUTCOME) / JOINTS : 0) + (HELD ? 0 : drawn);
      int next =
          next(base, here, drawn, LOOKS_UP ? payoffs.increments[faced * JOINTS + joint] : joint);
      if (LAYOUT.tallied()) {
        long count = base + ((faced * JOINTS + joint) & LOW_WORD) * TALLY_STRIDE + TALLY;
        ALL.set(LONG, count, ALL.get(LONG, count) + 1);
      }
      boolean changed =
          (boolean) learn.get(0).invokeExact(base, here, a0, faced, joint, next, at, payoffs);
      changed |=
          (boolean) learn.get(1).invokeExact(base, here, a1, faced, joint, next, at, payoffs);
      changed |=
          FIRMS > 2
              && (boolean)
                  learn.get(2).invokeExact(base, here, a2, faced, joint, next, at, payoffs);
      changed |=
          FIRMS > 3
              && (boolean)
                  learn.get(3).invokeExact(base, here, a3, faced, joint, next, at, payoffs);
      changed |=
          FIRMS > 4
              && (boolean)
                  learn.get(4).invokeExact(base, here, a4, faced, joint, next, at, payoffs);
      changed |=
          FIRMS > 5
              && (boolean)
                  learn.get(5).invokeExact(base, here, a5, faced, joint, next, at, payoffs);
      changedAt = changed ? at + 1 : changedAt;
      here = next;
      // Assigned in the loop, the handles are no constants until C2 has parsed it.
      choose = CHOOSE;
      learn = LEARN;
    }
    state = here;
    return changedAt;
  }

  /** The next state, from what the firms have added to the history's entry. */
  private static int next(long base, int state, int drawn, int entry) {
    return COMMON
        ? HISTORY.next(state, entry)
        : lookUp(base, state, StateTable.NEXT) + drawn * DRAWN_STEP + entry * INCREMENT_STEP;
  }

  private static int lookUp(long base, int state, int field) {
    return StateTable.get(base + STATES, FIRMS * state, field) / FIRMS;
  }
}
