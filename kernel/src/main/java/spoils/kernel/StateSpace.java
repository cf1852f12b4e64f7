package spoils.kernel;

import java.util.List;
import spoils.kernel.Views.Sight;

/**
 * The states of a whole market. {@link Transitions} says how one leads to the next, and {@link
 * Views} picks out the part on which each firm acts.
 *
 * <p>A state is one number with these digits, the least significant first: the {@link History}, the
 * market's variables, this period's shock, the last period's, and whose turn it is. Most scenarios
 * have the first alone.
 *
 * <p>Every period <em>draws</em> a shock. If states hold shocks it is the next period's, since this
 * period's is known already. Otherwise it is this period's.
 *
 * @param entry what the history keeps of a period
 * @param variables the combinations of the variables' values
 * @param situations the number of {@link Situations}, which the states tell
 * @param shocksHeld 0, or 1 for this period's shock, or 2 for the last one as well
 * @param turns 2 if firms move in turn, and else 1
 */
public record StateSpace(
    History history,
    Entry entry,
    Motion motion,
    int variables,
    int situations,
    int joints,
    int shocks,
    int shocksHeld,
    int turns) {
  /** The least that tells every firm what it remembers of a period. */
  public enum Entry {
    JOINT,
    SIGNAL,
    /** The shock and the joint action, where both the actions and a noisy signal are needed. */
    OUTCOME,
    /** The firms' own signals. */
    SIGNALS,
    /** Those and the joint action. */
    SIGNALS_AND_JOINT;

    /** Whether the combinations that occur are listed, where other entries are arithmetic. */
    public boolean listed() {
      return this == SIGNALS || this == SIGNALS_AND_JOINT;
    }
  }

  /** What moves the {@link Dynamics} of the game. */
  public enum Motion {
    /** It has none. */
    NONE,
    ACTIONS,
    ACTIONS_AND_SHOCKS
  }

  /**
   * That which holds all that any firm sees, the market's situation, the standing actions, and a
   * shock that persists.
   */
  static StateSpace of(StageGame game, List<Sight> sights, boolean alternating) {
    Dynamics dynamics = game.dynamics();
    boolean keepsLast = alternating || dynamics.has(Dynamics.Trait.READS_LAST);
    int memory = sights.stream().mapToInt(Sight::memory).reduce(keepsLast ? 1 : 0, Math::max);
    int held = sights.stream().mapToInt(Sight::shocks).reduce(game.persistent() ? 1 : 0, Math::max);
    Entry entry = entry(game, sights, keepsLast);
    int entries =
        switch (entry) {
          case JOINT -> game.joints();
          case SIGNAL -> game.signals();
          case OUTCOME -> Math.clamp((long) game.shocks() * game.joints(), 0, Integer.MAX_VALUE);
          case SIGNALS, SIGNALS_AND_JOINT ->
              game.small()
                  ? dynamics.countEntries(game, entry == Entry.SIGNALS_AND_JOINT)
                  : Integer.MAX_VALUE;
        };
    boolean shocked = game.shocks() > 1 && !dynamics.has(Dynamics.Trait.IGNORES_SHOCK);
    return new StateSpace(
        new History(entries, memory),
        entry,
        !game.dynamic() ? Motion.NONE : shocked ? Motion.ACTIONS_AND_SHOCKS : Motion.ACTIONS,
        dynamics.values(),
        (int) game.situations().count(),
        game.joints(),
        game.shocks(),
        held,
        alternating ? 2 : 1);
  }

  private static Entry entry(StageGame game, List<Sight> sights, boolean keepsLast) {
    boolean actions = keepsLast || sights.stream().anyMatch(Sight::remembersActions);
    boolean signals = sights.stream().anyMatch(Sight::remembersSignal);
    if (game.dynamic()) {
      return !signals ? Entry.JOINT : actions ? Entry.SIGNALS_AND_JOINT : Entry.SIGNALS;
    }
    if (!game.actionsObserved(0) && !actions) {
      return Entry.SIGNAL;
    }
    return game.shocks() > 1 && signals ? Entry.OUTCOME : Entry.JOINT;
  }

  /** The number of states, as a double: it may be asked of sizes that no machine could hold. */
  public double count() {
    return history.count() * variables * StrictMath.pow(shocks, shocksHeld) * turns;
  }

  /** The number of states. */
  public int size() {
    return turnStep() * turns;
  }

  /** Whether a state is a history and no more. */
  public boolean historyOnly() {
    return variables == 1 && shocksHeld == 0 && turns == 1;
  }

  /** Whether a state tells the firms' last actions, and so there are as many states as those. */
  public boolean holdsJoints() {
    return history.memory() > 0 && entry != Entry.SIGNAL && entry != Entry.SIGNALS;
  }

  /** Whether the shock that is drawn moves the state. */
  public boolean movedByShocks() {
    return shocksHeld > 0
        || motion == Motion.ACTIONS_AND_SHOCKS
        || (motion == Motion.NONE && shocks > 1 && entry != Entry.JOINT && history.memory() > 0);
  }

  /** Whether the {@link Transitions#increment} of an outcome comes from a table. */
  public boolean looksUp() {
    return motion != Motion.NONE || entry == Entry.SIGNAL;
  }

  /** What the next state gains for each unit of that table's number, or of the joint action. */
  public int incrementStep() {
    return motion != Motion.NONE ? 1 : history.placeValue(1);
  }

  /** The state with these digits, on firm 0's turn. Shocks that it does not hold are ignored. */
  public int state(int past, int values, int shock, int lastShock) {
    return past + values * history.size() + shock * shockStep(0) + lastShock * shockStep(1);
  }

  /** The history's entry that is {@code lag} periods old, from 1. */
  public int entry(int state, int lag) {
    return history.entry(past(state), lag);
  }

  /** Its {@link Situation#variables}. */
  public int variables(int state) {
    return variables == 1 ? 0 : state / history.size() % variables;
  }

  /** The shock of this period at lag 0, and of the last at lag 1; or 0 if that is not held. */
  public int heldShock(int state, int lag) {
    return lag < shocksHeld ? state / shockStep(lag) % shocks : 0;
  }

  /** The shock of a period that starts in {@code state}. */
  public int shock(int state, int drawn) {
    return shocksHeld > 0 ? heldShock(state, 0) : drawn;
  }

  /** The {@link History#carried} part of a state's history. */
  public int carried(int state) {
    return history.carried(past(state));
  }

  /** The firm whose turn it is, or 0 if all move at once. */
  public int turn(int state) {
    return turns == 1 ? 0 : state / turnStep();
  }

  public boolean moves(int firm, int state) {
    return turns == 1 || turn(state) == firm;
  }

  /** The part of the next state that is known before anybody acts or any shock is drawn. */
  public int carry(int state) {
    if (historyOnly()) {
      return history.next(state, 0);
    }
    return history.next(past(state), 0)
        + heldShock(state, 0) * shockStep(1)
        + (turns - 1 - turn(state)) * turnStep();
  }

  /** The part of the next state that remembers this period. A listed entry goes as a signal. */
  public int entryOf(int shock, int joint, int signal) {
    return history.placeValue(1)
        * switch (entry) {
          case JOINT -> joint;
          case SIGNAL -> signal;
          case OUTCOME -> shock * joints + joint;
          case SIGNALS, SIGNALS_AND_JOINT -> signal;
        };
  }

  /** What a state's number gains for each unit of the shock at a lag; 0 if that is not held. */
  public int shockStep(int lag) {
    return lag >= shocksHeld ? 0 : history.size() * variables * (lag == 0 ? 1 : shocks);
  }

  /** What the next state gains for each unit of the drawn shock, beside any change of a signal. */
  public int drawnStep() {
    return shocksHeld == 0 && entry == Entry.OUTCOME ? joints : shockStep(0);
  }

  private int turnStep() {
    return history.size()
        * variables
        * (shocksHeld == 0 ? 1 : shocksHeld == 1 ? shocks : shocks * shocks);
  }

  private int past(int state) {
    return historyOnly() ? state : state % history.size();
  }
}
