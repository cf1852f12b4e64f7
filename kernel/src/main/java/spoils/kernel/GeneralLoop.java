package spoils.kernel;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The hot loop of the general kernel, for one run.
 *
 * <p>Its code is {@link GeneralStepper}, which is loaded anew for each {@link Shape} of scenario.
 * The JIT takes a class's static finals as constants, so sizes turn into shifts and displacements,
 * the loops over pairs unroll, and the registers that they would take stay free.
 */
abstract class GeneralLoop {
  /**
   * The sizes that a loop is compiled for. Addresses are distances from the first row.
   *
   * @param signals 0 if the signal is the joint action
   */
  record Shape(
      int firms,
      int joints,
      int shocks,
      int signals,
      int memory,
      int rowBytes,
      long headers,
      long policies,
      long constants,
      long queue) {}

  private static final Map<Shape, GeneralLoop> PROTOTYPES = new ConcurrentHashMap<>();

  /** A loop with no run, from which {@link #open} makes those for this scenario's runs. */
  static GeneralLoop prototype(Scenario scenario, QMatrices matrices) {
    StageGame game = scenario.game();
    long base = matrices.entry(0, 0, 0);
    Shape shape =
        new Shape(
            game.firms(),
            game.joints(),
            game.shocks(),
            game.actionsObserved() ? 0 : game.signals(),
            scenario.memory(),
            matrices.rowBytes(),
            matrices.header(0) - base,
            matrices.policy(0) - base,
            matrices.rewards() - base,
            matrices.queue() - base);
    return PROTOTYPES.computeIfAbsent(shape, GeneralLoop::load);
  }

  abstract GeneralLoop open(Scenario scenario, QMatrices matrices, int firstState);

  abstract int state();

  /**
   * Plays the periods of the schedule's block from place {@code from} up to {@code to}, and leaves
   * no state unscanned.
   *
   * @return the place after the last period that changed a greedy action, or 0 if none did
   */
  abstract int play(GeneralSchedule schedule, Ranking ranking, int from, int to);

  private static GeneralLoop load(Shape shape) {
    try (InputStream code =
        requireNonNull(GeneralLoop.class.getResourceAsStream("GeneralStepper.class"))) {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(code.readAllBytes(), shape, true)
          .lookupClass()
          .asSubclass(GeneralLoop.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (IOException | ReflectiveOperationException broken) {
      throw new IllegalStateException("the kernel's loop cannot be loaded", broken);
    }
  }
}
