package spoils.kernel.internal;

import java.util.Set;
import spoils.kernel.KernelChoice;
import spoils.kernel.RandomStream;
import spoils.kernel.Scenario;
import spoils.kernel.internal.engine.Engine;
import spoils.kernel.internal.engine.Feature;
import spoils.kernel.internal.engine.ReferenceEngine;
import spoils.kernel.internal.engine.Resources;
import spoils.kernel.internal.engine.row.RowEngine;
import spoils.kernel.internal.engine.threshold.ClassicEngine;
import spoils.kernel.internal.engine.threshold.ThresholdEngine;

/** The engines, and the one choice among them. */
public enum EngineKind {
  CLASSIC,
  THRESHOLD,
  ROW,
  REFERENCE;

  /** The fastest engine that plays every feature of one of a run's {@link Phases}. */
  public static EngineKind of(KernelChoice choice, Scenario phase) {
    Set<Feature> features = Feature.of(phase);
    if (choice == KernelChoice.PLAIN) {
      return REFERENCE;
    }
    if (RandomStream.of(phase) == RandomStream.CLASSIC) {
      return CLASSIC;
    }
    if (ThresholdEngine.FEATURES.containsAll(features)) {
      return THRESHOLD;
    }
    return RowEngine.FEATURES.containsAll(features) ? ROW : REFERENCE;
  }

  Engine open(Scenario phase, Resources resources) {
    return switch (this) {
      case CLASSIC -> new ClassicEngine(phase, resources);
      case THRESHOLD -> new ThresholdEngine(phase, resources);
      case ROW -> new RowEngine(phase, resources);
      case REFERENCE -> new ReferenceEngine(phase, resources);
    };
  }
}
