package spoils.kernel;

import java.util.EnumSet;
import spoils.kernel.internal.Phases;
import spoils.kernel.internal.engine.Feature;

/**
 * The two orders in which a run's random numbers are drawn. Stored results were played on both, so
 * which scenario has which must never change.
 */
public enum RandomStream {
  /**
   * For the model of Martin et al.: two Q-learners with equally many actions, who see each other's,
   * start alike and explore from ε = 1, with no other option.
   */
  CLASSIC(0),
  /** For every other scenario. */
  GENERAL(0);

  private static final long MOST_CLASSIC_BYTES = 1L << 32;

  /** How often its order of draws has changed since the first release. */
  private final int changes;

  RandomStream(int changes) {
    this.changes = changes;
  }

  /** That of a run, or of the meeting of a rematch. */
  public static RandomStream of(Scenario scenario) {
    return Feature.of(scenario).isEmpty() && isSmall(scenario) ? CLASSIC : GENERAL;
  }

  /** A number that rises whenever a scenario and a seed would give another run than before. */
  public static int version(Scenario scenario) {
    return 1
        + EnumSet.of(of(Phases.first(scenario)), of(scenario)).stream()
            .mapToInt(stream -> stream.changes)
            .sum();
  }

  private static boolean isSmall(Scenario scenario) {
    StageGame game = scenario.game();
    long table = scenario.states() * Scenario.pairBytes(game.actions(0));
    long profits = 2L * game.joints() * Double.BYTES;
    return table + profits + 4096 <= MOST_CLASSIC_BYTES;
  }
}
