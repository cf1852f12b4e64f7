package spoils.kernel;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What each firm sees of a state. A firm's <em>view</em> is that part read as one number, and it
 * has one row of Q-values for each. Immutable.
 */
public final class Views {
  /**
   * What one firm sees, with no two ways to say the same.
   *
   * @param memory the periods of which it remembers what it {@code observes}
   * @param shocks 0, or 1 for this period's shock, or 2 for the last one as well
   */
  public record Sight(Observation observes, int memory, int shocks) {
    public boolean remembersSignal() {
      return memory > 0 && observes == Observation.SIGNAL;
    }

    public boolean remembersActions() {
      return memory > 0 && observes != Observation.SIGNAL;
    }

    /** Whether {@code firm}, which has this sight, remembers the actions of {@code other}. */
    public boolean remembers(int firm, int other) {
      return remembersActions()
          && observes != (firm == other ? Observation.RIVALS : Observation.OWN);
    }
  }

  private final StageGame game;
  private final List<Sight> sights;
  private final StateSpace states;
  private final boolean common;

  /**
   * It asks nothing that needs the payoff table.
   *
   * @param memory that of the agents that have none of their own
   */
  public Views(StageGame game, List<Agent> agents, int memory, boolean alternating) {
    this.game = game;
    sights = agents.stream().map(agent -> sightOf(game, agent, memory)).toList();
    states = stateSpace(game, sights, alternating);
    Observation all =
        states.entry() == StateSpace.Entry.SIGNAL ? Observation.SIGNAL : Observation.ACTIONS;
    common =
        states.historyOnly()
            && sights.stream().allMatch(new Sight(all, states.history().memory(), 0)::equals);
  }

  /** Those of a scenario. */
  public static Views of(Scenario scenario) {
    List<Agent> agents =
        IntStream.range(0, scenario.game().firms()).mapToObj(scenario::agent).toList();
    return new Views(scenario.game(), agents, scenario.memory(), scenario.alternating());
  }

  public StateSpace states() {
    return states;
  }

  public Sight sight(int firm) {
    return sights.get(firm);
  }

  /** Whether a state is a history, and every firm's view is the state itself. */
  public boolean common() {
    return common;
  }

  /** Whether shocks can change what a greedy firm does. If not, play ends in a cycle. */
  public boolean steeredByShocks() {
    return game.shocks() > 1
        && sights.stream().anyMatch(sight -> sight.shocks() > 0 || sight.remembersSignal());
  }

  /** The number of a firm's views, as a double, as {@link StateSpace#count} is. */
  public double count(int firm) {
    Sight sight = sight(firm);
    return StrictMath.pow(observations(firm), sight.memory())
        * StrictMath.pow(game.shocks(), sight.shocks());
  }

  /** The most views that any firm has. */
  public double most() {
    return IntStream.range(0, sights.size()).mapToDouble(this::count).max().orElseThrow();
  }

  /** A firm's view of a state: what it remembers, the oldest first, and then any shocks. */
  public int view(int firm, int state) {
    return common ? state : partOf(firm, state);
  }

  private int partOf(int firm, int state) {
    Sight sight = sight(firm);
    int view = 0;
    for (int lag = sight.memory(); lag > 0; lag--) {
      view = view * observations(firm) + observed(firm, state, lag);
    }
    for (int lag = 0; lag < sight.shocks(); lag++) {
      view = view * game.shocks() + states.heldShock(state, lag);
    }
    return view;
  }

  /** The number of different things that a firm can observe of one period. */
  private int observations(int firm) {
    return switch (sight(firm).observes()) {
      case SIGNAL -> game.signals();
      case ACTIONS -> game.joints();
      case RIVALS -> game.joints() / game.actions(firm);
      case OWN -> game.actions(firm);
    };
  }

  private int observed(int firm, int state, int lag) {
    int stride = game.stride(firm);
    int joint = states.joint(state, lag);
    return switch (sight(firm).observes()) {
      case SIGNAL -> states.signal(game, state, lag);
      case ACTIONS -> joint;
      case RIVALS -> joint / (stride * game.actions(firm)) * stride + joint % stride;
      case OWN -> joint / stride % game.actions(firm);
    };
  }

  private static Sight sightOf(StageGame game, Agent agent, int sharedMemory) {
    int memory = agent.memory().orElse(sharedMemory);
    Observation observes = memory == 0 ? Observation.SIGNAL : agent.observes();
    return new Sight(
        observes == Observation.SIGNAL && game.actionsObserved() ? Observation.ACTIONS : observes,
        memory,
        game.shocks() > 1 ? agent.shocksObserved() : 0);
  }

  /** A state holds all that any firm sees, the standing actions, and a shock that persists. */
  private static StateSpace stateSpace(StageGame game, List<Sight> sights, boolean alternating) {
    int memory = sights.stream().mapToInt(Sight::memory).reduce(alternating ? 1 : 0, Math::max);
    int held = sights.stream().mapToInt(Sight::shocks).reduce(game.persistent() ? 1 : 0, Math::max);
    StateSpace.Entry entry = entry(game, sights, alternating);
    int entries =
        switch (entry) {
          case JOINT -> game.joints();
          case SIGNAL -> game.signals();
          case OUTCOME -> game.shocks() * game.joints();
        };
    return new StateSpace(
        new History(entries, memory),
        entry,
        game.joints(),
        game.shocks(),
        held,
        alternating ? 2 : 1);
  }

  private static StateSpace.Entry entry(StageGame game, List<Sight> sights, boolean alternating) {
    if (!game.actionsObserved()
        && !alternating
        && sights.stream().noneMatch(Sight::remembersActions)) {
      return StateSpace.Entry.SIGNAL;
    }
    return game.shocks() > 1 && sights.stream().anyMatch(Sight::remembersSignal)
        ? StateSpace.Entry.OUTCOME
        : StateSpace.Entry.JOINT;
  }
}
