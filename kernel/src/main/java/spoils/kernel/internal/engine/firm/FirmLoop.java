package spoils.kernel.internal.engine.firm;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import spoils.kernel.internal.engine.Stretches;
import spoils.kernel.internal.table.Specialisation;

/**
 * Plays periods. Each mix of firms gets a copy of the loop, so that the JIT sees at each call only
 * the classes that this mix has, and inlines them.
 */
abstract class FirmLoop {
  /**
   * What a copy is for.
   *
   * @param direct whether all that two firms learn is their entry of a table, so that the loop can
   *     pass the environment by
   * @param settles whether like actions bring like periods, and all firms can pass a stretch of
   *     them
   */
  record Mix(boolean direct, boolean settles, List<Class<?>> firms) {}

  private static final Specialisation<FirmLoop> COPIES =
      new Specialisation<>(MethodHandles.lookup(), FirmLoop.class, SpecialisedFirmLoop.class);

  static FirmLoop of(TunedFirm[] firms, Place any, Stretches stretches, Supplier<double[]> table) {
    if (CrowdLoop.suits(firms, any)) {
      return new CrowdLoop(firms, any, stretches);
    }
    boolean direct =
        any.pairInTable() && Arrays.stream(firms).noneMatch(TunedFirm::readsAlternatives);
    boolean settles = any.repeats() && Arrays.stream(firms).allMatch(TunedFirm::settles);
    List<Class<?>> classes =
        Arrays.stream(firms).<Class<?>>map(Object::getClass).distinct().toList();
    return COPIES.create(
        new Mix(direct, settles, classes),
        firms,
        any,
        stretches,
        direct ? table.get() : new double[0]);
  }

  /** Gets ready for the schedule's block, or for the rest of it. */
  void beginBlock() {}

  /** As {@code Engine#play}. */
  abstract int play(int from, int to, boolean counting);
}
