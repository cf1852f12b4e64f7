package spoils.kernel.internal.engine.row;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.Specialisation;

/**
 * Plays the periods of a {@link RowEngine}'s firms that move at once. The hot code is {@link
 * SpecialisedRowLoop}.
 */
abstract class RowLoop {
  private static final Specialisation<RowLoop> COPIES =
      new Specialisation<>(MethodHandles.lookup(), RowLoop.class, SpecialisedRowLoop.class);

  /** The address of the table. */
  final long base;

  final Payoffs payoffs;

  /** The state that the next period starts from. */
  int state;

  RowLoop(long base, Payoffs payoffs) {
    this.base = base;
    this.payoffs = payoffs;
  }

  static RowLoop of(RowLayout layout, long base, Payoffs payoffs) {
    return COPIES.create(layout, base, payoffs);
  }

  /** For each firm, a handle for one of its methods. */
  static List<MethodHandle> handles(RowLayout layout, String name) {
    MethodHandle method = Specialisation.method(MethodHandles.lookup(), RowFirm.class, name);
    return List.copyOf(layout.firms().stream().map(RowFirm::of).map(method::bindTo).toList());
  }

  /** As {@code Engine.play}. It throws nothing, but calls a method handle. */
  abstract int play(int from, int to) throws Throwable;
}
