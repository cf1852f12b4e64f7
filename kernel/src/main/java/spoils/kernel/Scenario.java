package spoils.kernel;

import java.util.List;
import java.util.Optional;
import spoils.kernel.internal.engine.Feature;
import spoils.kernel.internal.table.History;
import spoils.kernel.internal.table.Layout;

/**
 * Everything that decides a run but its seed, for any {@link StageGame}. Immutable.
 *
 * <p>A state is the last {@code memory} signals, read as one number, the oldest first.
 */
public final class Scenario {
  /** The limit on states × ⌈firms / 2⌉. */
  public static final long MAX_PAIR_STATES = (1 << 28) - 1;

  /** Describes a scenario: by default with memory 1, a window of 100,000 and a cap of 1e9. */
  public static final class Builder {
    private final StageGame game;
    private final List<Agent> agents;
    private int memory = 1;
    private long stablePeriods = 100_000;
    private long maxPeriods = 1_000_000_000;
    private boolean fixedHorizon;
    private Rematch rematch = Rematch.NONE;

    private Builder(StageGame game, List<Agent> agents) {
      this.game = game;
      this.agents = List.copyOf(agents);
    }

    /** The periods that the firms remember: 0, 1 or 2. */
    public Builder memory(int periods) {
      memory = periods;
      return this;
    }

    /** A run has converged once no greedy action has changed for this many periods. */
    public Builder stablePeriods(long periods) {
      stablePeriods = periods;
      return this;
    }

    /** A run that has not converged stops after this many periods. */
    public Builder maxPeriods(long periods) {
      maxPeriods = periods;
      fixedHorizon = false;
      return this;
    }

    /** A run plays exactly this many periods, in place of having a cap. */
    public Builder horizon(long periods) {
      maxPeriods = periods;
      fixedHorizon = true;
      return this;
    }

    public Builder rematch(Rematch kind) {
      rematch = kind;
      return this;
    }

    /** Throws {@link IllegalArgumentException} if a number is out of range. */
    public Scenario build() {
      return new Scenario(this);
    }
  }

  private final StageGame game;
  private final List<Agent> agents;
  private final History stateSpace;
  private final long stablePeriods;
  private final long maxPeriods;
  private final boolean fixedHorizon;
  private final Rematch rematch;

  private Scenario(Builder builder) {
    game = builder.game;
    agents = builder.agents;
    int memory = builder.memory;
    stablePeriods = builder.stablePeriods;
    maxPeriods = builder.maxPeriods;
    fixedHorizon = builder.fixedHorizon;
    rematch = builder.rematch;
    if (agents.size() != game.firms()) {
      throw new IllegalArgumentException(
          game.firms() + " firms need as many agents, not " + agents.size());
    }
    Experiment.check(memory, stablePeriods, maxPeriods);
    long count = (long) History.size(game.signals(), memory);
    if (count > MAX_PAIR_STATES / Math.ceilDiv(game.firms(), 2)) {
      throw new IllegalArgumentException(count + " states are too many");
    }
    stateSpace = new History(game.signals(), memory);
  }

  /** Starts a scenario with one agent for each firm. */
  public static Builder builder(StageGame game, List<Agent> agents) {
    return new Builder(game, agents);
  }

  /**
   * About the off-heap bytes that a simulator holds for a scenario of this shape. It is a double
   * since it may be asked of shapes that no machine could hold.
   */
  public static double bytes(int firms, int mostActions, double states) {
    return states * Math.ceilDiv(firms, 2) * (double) Layout.pairBytes(mostActions);
  }

  public StageGame game() {
    return game;
  }

  public Agent agent(int firm) {
    return agents.get(firm);
  }

  public int memory() {
    return stateSpace.memory();
  }

  public long stablePeriods() {
    return stablePeriods;
  }

  public long maxPeriods() {
    return maxPeriods;
  }

  /** Whether a run plays all of {@link #maxPeriods}, even after it has converged. */
  public boolean fixedHorizon() {
    return fixedHorizon;
  }

  public Rematch rematch() {
    return rematch;
  }

  public int states() {
    return stateSpace.size();
  }

  /** The state after the firms observe {@code signal} in {@code state}. */
  public int next(int state, int signal) {
    return stateSpace.next(state, signal);
  }

  /**
   * The same scenario as an {@link Experiment}, if it is one. A {@link Simulator} and a {@link
   * Kernel} then give the same runs.
   */
  public Optional<Experiment> classic() {
    if (!Feature.of(this).isEmpty()) {
      return Optional.empty();
    }
    long window = fixedHorizon ? maxPeriods : stablePeriods;
    Learner first = agent(0).learner();
    Learner second = agent(1).learner();
    return Optional.of(
        new Experiment(
            game.asGame(), first, second, memory(), agent(0).initialQ(), window, maxPeriods));
  }

  /** A builder that starts with all of this scenario's options, for the given agents. */
  public Builder toBuilder(List<Agent> others) {
    Builder builder =
        builder(game, others).memory(memory()).stablePeriods(stablePeriods).rematch(rematch);
    return fixedHorizon ? builder.horizon(maxPeriods) : builder.maxPeriods(maxPeriods);
  }
}
