package spoils.kernel;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What each firm sees of a state. A firm's <em>view</em> is that part read as one number, and it
 * can act differently in each. Immutable.
 */
public final class Views {
  /**
   * What one firm sees.
   *
   * @param memory the periods of which it remembers what it {@code observes}
   * @param shocks 0, or 1 for this period's shock, or 2 for the last one as well
   * @param variables whether it sees those of the market's variables that are seen
   */
  public record Sight(Observation observes, int memory, int shocks, boolean variables) {
    public Sight {
      if (Math.min(memory, shocks) < 0 || Math.max(memory, shocks) > 2) {
        throw new IllegalArgumentException(
            "memory and shocksObserved must be 0, 1 or 2, not " + memory + " and " + shocks);
      }
    }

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

  /** The limit on states × ⌈firms / 2⌉. */
  static final int MAX_PAIR_STATES = (1 << 28) - 1;

  private final StageGame game;
  private final List<Sight> sights;
  private final StateSpace states;
  private final Transitions transitions;
  private final List<Optional<Rule>> rules;
  private final boolean numbered;
  private final boolean common;

  /**
   * Takes each firm's sight, and the rule that it follows.
   *
   * @param tested whether every firm has a policy, which tests may read in every state
   */
  Views(
      StageGame game,
      List<Sight> given,
      List<Optional<Rule>> rules,
      boolean alternating,
      boolean tested) {
    this.game = game;
    this.rules = rules;
    sights =
        IntStream.range(0, given.size())
            .mapToObj(firm -> normalised(firm, given.get(firm)))
            .toList();
    states = StateSpace.of(game, sights, alternating);
    transitions = new Transitions(game, states);
    numbered =
        game.canTabulate() && states.count() <= mostStates(game.firms()) && worthNumbering(tested);
    for (int firm = 0; firm < sights.size() && !game.fitsTable(); firm++) {
      checkWithoutJoints(firm);
    }
    Observation all =
        states.entry() == StateSpace.Entry.SIGNAL ? Observation.SIGNAL : Observation.ACTIONS;
    int memory = states.history().memory();
    boolean seesAll = game.dynamics().seenValues() == states.variables();
    common =
        numbered
            && states.shocksHeld() == 0
            && states.turns() == 1
            && (!game.dynamic() || (seesAll && (memory == 1 || states.count() == 1)))
            && sights.stream().allMatch(new Sight(all, memory, 0, states.variables() > 1)::equals);
  }

  /** States that hold joint actions need the game's table, and so do all that dynamics move. */
  private boolean worthNumbering(boolean tested) {
    if (game.small()) {
      return true;
    }
    return states.holdsJoints() ? tested : !game.dynamic();
  }

  private void checkWithoutJoints(int firm) {
    Sight sight = sights.get(firm);
    if (rules.get(firm).isEmpty()
        && sight.remembersActions()
        && sight.observes() != Observation.OWN) {
      throw new BadOption(
          "memory",
          firm,
          "%s firms have too many joint actions for a learner to remember; write memory = 0, or observe = \"own\", or a signal such as \"q, rival_sum(q)\", or in a market with one price observe = \"price\""
              .formatted(game.firms()));
    }
  }

  /** The most states, or views of one firm, that a scenario of so many firms can number. */
  static int mostStates(int firms) {
    return MAX_PAIR_STATES / Math.ceilDiv(firms, 2);
  }

  /** Unless they are {@link #numbered}, only its shape has a meaning, and no state of it. */
  public StateSpace states() {
    return states;
  }

  /** For states that are {@link #numbered}. */
  public Transitions transitions() {
    return transitions;
  }

  /**
   * Whether the states of the whole market have numbers. If they are too many for that, each firm's
   * view follows from its last, and that of a firm with a rule is the rule's answer.
   */
  public boolean numbered() {
    return numbered;
  }

  /**
   * Whether runs build the game's table: a small one, or one that has no more rows than there are
   * states.
   */
  public boolean tabulated() {
    return game.small() || (numbered && states.holdsJoints());
  }

  /** The rule whose answer is a firm's view, if it is. */
  Optional<Rule> answering(int firm) {
    return numbered ? Optional.empty() : rules.get(firm);
  }

  public Sight sight(int firm) {
    return sights.get(firm);
  }

  /** Whether every firm's view is the state itself, and no shock or turn is part of that. */
  public boolean common() {
    return common;
  }

  /** Whether shocks can change what greedy firms play. If not, play ends in a cycle. */
  public boolean steeredByShocks() {
    return states.motion() == StateSpace.Motion.ACTIONS_AND_SHOCKS
        || sights.stream().anyMatch(sight -> sight.shocks() > 0)
        || (game.shocks() > 1
            && !game.dynamic()
            && sights.stream().anyMatch(Sight::remembersSignal));
  }

  /** The number of a firm's views, as a double, as {@link StateSpace#count} is. */
  public double count(int firm) {
    if (answering(firm).isPresent()) {
      return game.actions(firm);
    }
    return (sight(firm).variables() ? game.dynamics().seenValues() : 1) * countBeside(firm);
  }

  /** The same for one value of the variables. */
  double countBeside(int firm) {
    Sight sight = sight(firm);
    return StrictMath.pow(observations(firm), sight.memory())
        * StrictMath.pow(game.shocks(), sight.shocks());
  }

  /** The most views that any firm has. */
  public double most() {
    return IntStream.range(0, sights.size()).mapToDouble(this::count).max().orElseThrow();
  }

  /**
   * A firm's view of a state: any variables, what it remembers, the oldest first, and any shocks.
   */
  public int view(int firm, int state) {
    return common ? state : partOf(firm, state);
  }

  private int partOf(int firm, int state) {
    Sight sight = sight(firm);
    int view = sight.variables() ? game.dynamics().seen(states.variables(state)) : 0;
    for (int lag = sight.memory(); lag > 0; lag--) {
      view = view * observations(firm) + observed(firm, state, lag);
    }
    for (int lag = 0; lag < sight.shocks(); lag++) {
      view = view * game.shocks() + states.heldShock(state, lag);
    }
    return view;
  }

  /** The number of different things that a firm can observe of one period. */
  int observations(int firm) {
    return switch (sight(firm).observes()) {
      case SIGNAL -> game.dynamic() ? game.dynamics().signals(firm) : game.signals();
      case ACTIONS -> game.joints();
      case RIVALS -> game.joints() / game.actions(firm);
      case OWN -> game.actions(firm);
    };
  }

  private int observed(int firm, int state, int lag) {
    int joint = transitions.joint(state, lag);
    return switch (sight(firm).observes()) {
      case SIGNAL -> transitions.signal(firm, state, lag);
      case ACTIONS -> joint;
      case RIVALS -> rivals(firm, joint);
      case OWN -> joint / game.stride(firm) % game.actions(firm);
    };
  }

  /** A joint action without a firm's digit. */
  int rivals(int firm, int joint) {
    int stride = game.stride(firm);
    return joint / (stride * game.actions(firm)) * stride + joint % stride;
  }

  /**
   * The one form of all sights that show the same in this game. A firm with a rule knows its own
   * last action too, if what it can earn depends on that.
   */
  private Sight normalised(int firm, Sight sight) {
    Observation observes = sight.memory() == 0 ? Observation.SIGNAL : sight.observes();
    boolean all =
        observes == Observation.SIGNAL
            ? game.actionsObserved(firm)
            : rules.get(firm).isPresent() && game.dynamics().has(Dynamics.Trait.READS_LAST);
    return new Sight(
        all ? Observation.ACTIONS : observes,
        sight.memory(),
        game.shocks() > 1 ? sight.shocks() : 0,
        sight.variables() && game.dynamics().seenValues() > 1);
  }
}
