package spoils.kernel;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Everything that decides a run but its seed, for any {@link StageGame}. Immutable.
 *
 * <p>By default a state is the last {@code memory} signals, read as one number, the oldest first.
 * In general it is all that any firm sees, the market's {@link Situation}, any shock that persists,
 * and whose turn it is with the standing actions. Each firm acts on its own {@linkplain #view view}
 * of it.
 */
public final class Scenario {
  /** The most periods in a window or a run: up to here a double counts them exactly. */
  public static final long MAX_PERIODS = 1_000_000_000_000_000L;

  /** The limit on states × ⌈firms / 2⌉. */
  public static final long MAX_PAIR_STATES = Views.MAX_PAIR_STATES;

  /** Describes a scenario: by default with memory 1, a window of 100,000 and a cap of 1e9. */
  public static final class Builder {
    private final StageGame game;
    private final List<Agent> agents;
    private int memory = 1;
    private long stablePeriods = 100_000;
    private long maxPeriods = 1_000_000_000;
    private boolean fixedHorizon;
    private Rematch rematch = Rematch.NONE;
    private boolean alternating;
    private long averageLast;
    private Optional<Noise> noise = Optional.empty();

    private Builder(StageGame game, List<Agent> agents) {
      this.game = game;
      this.agents = List.copyOf(agents);
    }

    /** The periods that the firms remember, 0, 1 or 2, unless an agent has its own memory. */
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

    /**
     * Lets two firms move in turn, firm 0 first, while the other's action stands. Both earn in
     * every period. Before it moves, a firm learns from the two periods since its last move.
     */
    public Builder alternating(boolean inTurn) {
      alternating = inTurn;
      return this;
    }

    /**
     * Counts what is played in the last periods of the {@link #horizon}, for a {@link Recorder} or
     * {@link Simulator#timesPlayed}. This never changes a run, and 0 counts nothing.
     */
    public Builder averageLast(long periods) {
      averageLast = periods;
      return this;
    }

    /** Adds an error to the profits that firms learn from. */
    public Builder noise(Noise error) {
      noise = Optional.of(error);
      return this;
    }

    /**
     * What the firms would see. It may be asked of a scenario that is too large to build, but
     * throws {@link BadOption} if a firm is to remember joint actions that have no numbers.
     */
    public Views views() {
      return new Views(
          game,
          agents.stream().map(agent -> agent.sight(memory)).toList(),
          agents.stream().map(Agent::rule).toList(),
          alternating,
          agents.stream().allMatch(agent -> agent.algorithm().hasPolicy()));
    }

    /**
     * Throws {@link IllegalArgumentException} if a number is out of range, and {@link BadOption} if
     * the options have no meaning together.
     */
    public Scenario build() {
      return new Scenario(this);
    }
  }

  private final StageGame game;
  private final List<Agent> agents;
  private final int memory;
  private final Views views;
  private final boolean alternating;
  private final long averageLast;
  private final long stablePeriods;
  private final long maxPeriods;
  private final boolean fixedHorizon;
  private final Rematch rematch;
  private final Optional<Noise> noise;

  private Scenario(Builder builder) {
    game = builder.game;
    agents = builder.agents;
    memory = builder.memory;
    alternating = builder.alternating;
    averageLast = builder.averageLast;
    stablePeriods = builder.stablePeriods;
    maxPeriods = builder.maxPeriods;
    fixedHorizon = builder.fixedHorizon;
    rematch = builder.rematch;
    noise = builder.noise;
    if (agents.size() != game.firms()) {
      throw new IllegalArgumentException(
          game.firms() + " firms need as many agents, not " + agents.size());
    }
    if (Math.min(stablePeriods, maxPeriods) < 1
        || Math.max(stablePeriods, maxPeriods) > MAX_PERIODS
        || averageLast < 0) {
      throw new IllegalArgumentException("a number of periods must be from 1 to " + MAX_PERIODS);
    }
    views = builder.views();
    checkFirms();
    checkAverage();
    if (views.most() > Views.mostStates(game.firms())) {
      throw new IllegalArgumentException((long) views.most() + " states are too many");
    }
    if (alternating && !views.numbered()) {
      throw new BadOption(
          "moves",
          0,
          "these firms have too many states to move in turn; use fewer actions or shocks");
    }
  }

  private void checkFirms() {
    if (agents.stream().noneMatch(agent -> agent.algorithm().learns())) {
      throw new BadOption(
          "strategy",
          agents.size() - 1,
          "every firm follows a rule, and at least one must learn; give the rule to one firm, as in"
              + " strategy_2");
    }
    if (alternating && game.firms() > 2) {
      throw new BadOption(
          "moves",
          0,
          "only two firms can move in turn, and there are %s; leave it out, or use two firms"
              .formatted(game.firms()));
    }
    for (int firm = 0; firm < game.firms(); firm++) {
      if (alternating && views.sight(firm).memory() > 1) {
        throw new BadOption(
            "memory",
            firm,
            "2 has no meaning with moves = \"alternating\", where a firm sees the standing actions;"
                + " use 0 or 1");
      }
      algorithm(firm).check(seat(firm));
      if (!algorithm(firm).hasPolicy()) {
        checkEnd(firm);
      }
    }
  }

  /** For a firm with no policy, which can neither converge nor be carried into another meeting. */
  private void checkEnd(int firm) {
    if (!fixedHorizon) {
      throw new BadOption(
          "strategy", firm, "this learner has no policy that could converge; add a horizon");
    }
    if (rematch != Rematch.NONE) {
      throw new BadOption(
          "rematch",
          firm,
          "firm %s's learner has no policy to take into a rematch; leave the key out"
              .formatted(firm + 1));
    }
  }

  private void checkAverage() {
    String option = "average_last";
    if (averageLast > 0 && !fixedHorizon) {
      throw new BadOption(
          option, 0, "needs horizon, so that the last periods are known; add one, or leave it out");
    }
    if (averageLast > maxPeriods) {
      throw new BadOption(
          option,
          0,
          "%s periods are more than the horizon of %s; lower it, or raise horizon"
              .formatted(averageLast, maxPeriods));
    }
    if (averageLast > 0 && rematch == Rematch.FROZEN) {
      throw new BadOption(
          option,
          0,
          "has no periods to average with rematch = \"frozen\"; leave one of the two out");
    }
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
    return states * Math.ceilDiv(firms, 2) * (double) pairBytes(mostActions);
  }

  /**
   * What two firms may take for one state: a row each, in whole cache lines, and 40 bytes beside.
   * It must not change, since it decides which scenarios are small enough for {@link
   * RandomStream#CLASSIC}.
   */
  static long pairBytes(int actions) {
    return 2L * 64 * Math.ceilDiv(actions * Double.BYTES, 64) + 40;
  }

  public StageGame game() {
    return game;
  }

  public Agent agent(int firm) {
    return agents.get(firm);
  }

  public Algorithm algorithm(int firm) {
    return agent(firm).algorithm();
  }

  /** That of the firm's algorithm, unless this is a rematch in which nobody explores. */
  public Exploration exploration(int firm) {
    boolean explores = rematch == Rematch.NONE || rematch == Rematch.EXPLORING;
    return explores ? algorithm(firm).exploration() : Exploration.NONE;
  }

  public Seat seat(int firm) {
    return new Seat(game, views, firm);
  }

  /** What each firm sees, and the states that follow from that. */
  public Views views() {
    return views;
  }

  public boolean alternating() {
    return alternating;
  }

  /** The last periods of a run whose play is counted, or 0. */
  public long averageLast() {
    return averageLast;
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

  public Optional<Noise> noise() {
    return noise;
  }

  /** Whether every firm {@linkplain Algorithm#hasPolicy has a policy}. */
  public boolean hasPolicies() {
    return agents.stream().allMatch(agent -> agent.algorithm().hasPolicy());
  }

  /** See {@link Views#tabulated}. */
  public boolean tabulated() {
    return views.tabulated();
  }

  /**
   * Whether it is played as if it had a table: with its bits, and with a count for each outcome of
   * its last periods.
   */
  public boolean counted() {
    return tabulated() || (views.numbered() && hasPolicies());
  }

  /** Throws {@link IllegalStateException} unless they are {@linkplain Views#numbered numbered}. */
  public int states() {
    if (!views.numbered()) {
      throw new IllegalStateException("this scenario has too many states to number");
    }
    return views.states().size();
  }

  /** The number of a firm's views. */
  public int views(int firm) {
    return (int) views.count(firm);
  }

  /** What a firm sees of a state, from 0 to below {@link #views}. */
  public int view(int firm, int state) {
    return views.view(firm, Objects.checkIndex(state, states()));
  }

  /** Whether a firm chooses an action in a state. If not, its last action stands. */
  public boolean moves(int firm, int state) {
    return views.states().moves(firm, state);
  }

  /** The shock of the period that starts in a state, if shocks are seen or persist. */
  public OptionalInt shock(int state) {
    StateSpace states = views.states();
    return states.shocksHeld() > 0
        ? OptionalInt.of(states.heldShock(state, 0))
        : OptionalInt.empty();
  }

  /**
   * The state after firms have chosen a joint action.
   *
   * @param drawn the next period's shock if {@link #shock} tells this period's, and else this one's
   */
  public int next(int state, int joint, int drawn) {
    return views.transitions().next(state, joint, drawn);
  }

  /** The scenario in which each firm of a rematch is trained, or else this one. */
  public Scenario training() {
    Builder apart =
        builder(game, agents).memory(memory).stablePeriods(stablePeriods).alternating(alternating);
    noise.ifPresent(apart::noise);
    return rematch == Rematch.NONE
        ? this
        : (fixedHorizon ? apart.horizon(maxPeriods) : apart.maxPeriods(maxPeriods)).build();
  }
}
