package spoils.kernel;

import java.util.Set;

/** The engines, and the one choice among them. */
enum EngineKind {
  CLASSIC,
  THRESHOLD,
  ROW,
  REFERENCE;

  /** The fastest engine that plays every feature of one of a run's {@link Phases}. */
  static EngineKind of(KernelChoice choice, Scenario phase) {
    Set<Feature> features = Feature.of(phase);
    if (choice == KernelChoice.PLAIN) {
      return REFERENCE;
    }
    if (ClassicEngine.FEATURES.containsAll(features)) {
      return CLASSIC;
    }
    if (ThresholdEngine.FEATURES.containsAll(features)) {
      return THRESHOLD;
    }
    return RowEngine.FEATURES.containsAll(features) ? ROW : REFERENCE;
  }

  Engine open(Scenario phase, Payoffs payoffs, VectorizationProvider provider) {
    return switch (this) {
      case CLASSIC -> new ClassicEngine(phase, payoffs, provider);
      case THRESHOLD -> new ThresholdEngine(phase, payoffs, provider);
      case ROW -> new RowEngine(phase, payoffs, provider);
      case REFERENCE -> new ReferenceEngine(phase);
    };
  }
}
