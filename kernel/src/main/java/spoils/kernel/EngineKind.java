package spoils.kernel;

import java.lang.foreign.Arena;
import java.util.function.Supplier;
import spoils.kernel.internal.engine.Engine;
import spoils.kernel.internal.engine.ReferenceEngine;
import spoils.kernel.internal.engine.Resources;
import spoils.kernel.internal.engine.firm.FirmEngine;
import spoils.kernel.internal.engine.row.RowEngine;
import spoils.kernel.internal.engine.threshold.ClassicEngine;
import spoils.kernel.internal.engine.threshold.ThresholdEngine;
import spoils.kernel.internal.table.Payoffs;

/** The engines, from the fastest to the most general. Each says what it can play. */
public enum EngineKind {
  CLASSIC,
  THRESHOLD,
  ROW,
  FIRM,
  REFERENCE;

  /** The fastest that plays a scenario. In a rematch, its training may go to another. */
  public static EngineKind of(KernelChoice choice, Scenario scenario) {
    if (choice == KernelChoice.PLAIN) {
      return REFERENCE;
    }
    if (ClassicEngine.plays(scenario)) {
      return CLASSIC;
    }
    if (ThresholdEngine.plays(scenario)) {
      return THRESHOLD;
    }
    if (RowEngine.plays(scenario)) {
      return ROW;
    }
    return FirmEngine.plays(scenario, choice.vectorization()) ? FIRM : REFERENCE;
  }

  static Engine open(KernelChoice choice, Scenario scenario, Arena arena) {
    Supplier<Resources> lent =
        () -> new Resources(payoffs(scenario), choice.vectorization(), arena);
    return switch (of(choice, scenario)) {
      case CLASSIC -> new ClassicEngine(scenario, lent.get());
      case THRESHOLD -> new ThresholdEngine(scenario, lent.get());
      case ROW -> new RowEngine(scenario, lent.get());
      case FIRM ->
          new FirmEngine(
              scenario, choice.vectorization(), arena, () -> scenario.game().table().profits);
      case REFERENCE -> new ReferenceEngine(scenario);
    };
  }

  private static Payoffs payoffs(Scenario scenario) {
    return new Payoffs(
        scenario.game().table().profits, scenario.views().transitions().increments());
  }
}
