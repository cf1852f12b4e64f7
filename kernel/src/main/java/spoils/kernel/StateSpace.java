package spoils.kernel;

/**
 * The states of a whole market. {@link Transitions} says how one leads to the next, and {@link
 * Views} picks out the part on which each firm acts.
 *
 * <p>A state is one number with these digits, the least significant first: the {@link History},
 * this period's shock, the last period's, and whose turn it is. Most scenarios have the first
 * alone.
 *
 * <p>Every period <em>draws</em> a shock. If states hold shocks it is the next period's, since this
 * period's is known already. Otherwise it is this period's.
 *
 * @param entry what the history keeps of a period
 * @param shocksHeld 0, or 1 for this period's shock, or 2 for the last one as well
 * @param turns 2 if firms move in turn, and else 1
 */
public record StateSpace(
    History history, Entry entry, int joints, int shocks, int shocksHeld, int turns) {
  /** The least that tells every firm what it remembers of a period. */
  public enum Entry {
    JOINT,
    SIGNAL,
    /** The shock and the joint action, where both the actions and a noisy signal are needed. */
    OUTCOME
  }

  /** The number of states, as a double: it may be asked of sizes that no machine could hold. */
  public double count() {
    return history.count() * StrictMath.pow(shocks, shocksHeld) * turns;
  }

  /** The number of states. */
  public int size() {
    return turnStep() * turns;
  }

  /** Whether a state is a history and no more. */
  public boolean historyOnly() {
    return shocksHeld == 0 && turns == 1;
  }

  /** Whether a state tells the firms' last actions, and so there are as many states as those. */
  public boolean holdsJoints() {
    return history.memory() > 0 && entry != Entry.SIGNAL;
  }

  /** Whether the shock that is drawn moves the state. */
  public boolean movedByShocks() {
    return shocksHeld > 0 || (shocks > 1 && entry != Entry.JOINT && history.memory() > 0);
  }

  /** The state of a run's first period. Shocks that it does not hold are ignored. */
  public int first(int past, int shock, int lastShock) {
    return past + shock * shockStep(0) + lastShock * shockStep(1);
  }

  /** The history's entry that is {@code lag} periods old, from 1. */
  public int entry(int state, int lag) {
    return history.entry(past(state), lag);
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

  /** The part of the next state that remembers this period. */
  public int entryOf(int shock, int joint, int signal) {
    return history.placeValue(1)
        * switch (entry) {
          case JOINT -> joint;
          case SIGNAL -> signal;
          case OUTCOME -> shock * joints + joint;
        };
  }

  /** What a state's number gains for each unit of the shock at a lag; 0 if that is not held. */
  public int shockStep(int lag) {
    return lag >= shocksHeld ? 0 : history.size() * (lag == 0 ? 1 : shocks);
  }

  /** What the next state gains for each unit of the drawn shock, beside any change of a signal. */
  public int drawnStep() {
    return shocksHeld == 0 && entry == Entry.OUTCOME ? joints : shockStep(0);
  }

  private int turnStep() {
    return history.size() * (shocksHeld == 0 ? 1 : shocksHeld == 1 ? shocks : shocks * shocks);
  }

  private int past(int state) {
    return historyOnly() ? state : state % history.size();
  }
}
