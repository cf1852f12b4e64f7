package spoils.kernel;

import java.util.EnumSet;
import spoils.kernel.algorithm.QLearning;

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
    StageGame game = scenario.game();
    boolean classic =
        game.firms() == 2
            && game.actions(0) == game.actions(1)
            && game.shocks() == 1
            && !game.dynamic()
            && game.actionsObserved(0)
            && scenario.views().common()
            && scenario.noise().isEmpty()
            && scenario.rematch() == Rematch.NONE
            && scenario.algorithm(0) instanceof QLearning first
            && isClassic(first, first.start())
            && isClassic(scenario.algorithm(1), first.start())
            && isSmall(scenario);
    return classic ? CLASSIC : GENERAL;
  }

  /** A number that rises whenever a scenario and a seed would give another run than before. */
  public static int version(Scenario scenario) {
    return 1
        + EnumSet.of(of(scenario.training()), of(scenario)).stream()
            .mapToInt(stream -> stream.changes)
            .sum();
  }

  /** It builds the classic learner and compares, so any option that is added later counts too. */
  private static boolean isClassic(Algorithm algorithm, QLearning.Start start) {
    return (start.equals(QLearning.Start.NEAR_ZERO)
            || start instanceof QLearning.Start.UniformRival)
        && algorithm instanceof QLearning q
        && q.equals(
            new QLearning(
                q.alpha(),
                q.discount(),
                Exploration.epsilonGreedy(1, 0, q.exploration().beta()),
                start,
                QLearning.Update.PLAYED));
  }

  private static boolean isSmall(Scenario scenario) {
    StageGame game = scenario.game();
    long table = scenario.states() * Scenario.pairBytes(game.actions(0));
    long profits = 2L * game.joints() * Double.BYTES;
    return table + profits + 4096 <= MOST_CLASSIC_BYTES;
  }
}
