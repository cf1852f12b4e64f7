package spoils.kernel;

import java.util.List;
import java.util.stream.Stream;
import spoils.kernel.internal.table.History;
import spoils.kernel.internal.table.Layout;

/**
 * Everything that decides a run but its seed.
 *
 * <p>A state is the last {@code memory} joint actions, read as a number in base {@code actions},
 * oldest period first and firm 0 before firm 1.
 *
 * @param memory the periods that the firms remember: 0, 1 or 2
 * @param stablePeriods a run has converged once no greedy action has changed for this many periods
 * @param maxPeriods a run that has not converged stops after this many periods
 */
public record Experiment(
    Game game,
    Learner first,
    Learner second,
    int memory,
    InitialQ initialQ,
    long stablePeriods,
    long maxPeriods) {
  /** The most off-heap memory that one run may need. */
  public static final long MAX_BYTES = 1L << 32;

  /** The most periods in a window or a run: up to here a double counts them exactly. */
  public static final long MAX_PERIODS = 1_000_000_000_000_000L;

  public Experiment {
    check(memory, stablePeriods, maxPeriods);
    if (bytes(game.actions(), memory) > MAX_BYTES) {
      throw new IllegalArgumentException(
          "%d actions with memory %d need more than 4 GiB of Q-values"
              .formatted(game.actions(), memory));
    }
  }

  /** Two equal learners with one period of memory, a window of 100,000 and a cap of 1e9. */
  public static Experiment of(Game game, Learner learner) {
    return new Experiment(game, learner, learner, 1, InitialQ.RANDOM, 100_000, 1_000_000_000);
  }

  /** About the off-heap bytes that a kernel holds for a game of this shape. */
  public static long bytes(int actions, int memory) {
    // No term may change, since this size decides which random stream a scenario has.
    long joints = (long) actions * actions;
    return Math.powExact(joints, memory) * Layout.pairBytes(actions)
        + 2 * joints * Double.BYTES
        + 4096;
  }

  /** The algorithm of {@code firm}, 0 or 1. */
  public Learner learner(int firm) {
    return firm == 0 ? first : second;
  }

  /** The number of states. */
  public int states() {
    return history().size();
  }

  /** The state after the firms play {@code firstAction} and {@code secondAction} in a state. */
  public int next(int state, int firstAction, int secondAction) {
    return history().next(state, firstAction * game.actions() + secondAction);
  }

  /** The same experiment as a scenario, which is classic. */
  Scenario scenario() {
    List<Agent> agents =
        Stream.of(first, second)
            .map(learner -> Agent.builder(learner).initialQ(initialQ).build())
            .toList();
    return Scenario.builder(game.stageGame(), agents)
        .memory(memory)
        .stablePeriods(stablePeriods)
        .maxPeriods(maxPeriods)
        .build();
  }

  private History history() {
    return new History(game.actions() * game.actions(), memory);
  }

  static void check(int memory, long stablePeriods, long maxPeriods) {
    if (memory < 0 || memory > 2) {
      throw new IllegalArgumentException("memory must be 0, 1 or 2, not " + memory);
    }
    if (Math.min(stablePeriods, maxPeriods) < 1
        || Math.max(stablePeriods, maxPeriods) > MAX_PERIODS) {
      throw new IllegalArgumentException(
          "stablePeriods and maxPeriods must be from 1 to " + MAX_PERIODS);
    }
  }
}
