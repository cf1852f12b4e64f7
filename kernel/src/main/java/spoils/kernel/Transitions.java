package spoils.kernel;

/** What a scenario's numbered states tell, and how one leads to the next. Immutable. */
public final class Transitions {
  private final StageGame game;
  private final StateSpace states;

  Transitions(StageGame game, StateSpace states) {
    this.game = game;
    this.states = states;
  }

  /** The joint action that is {@code lag} periods old, from 1, if states hold joint actions. */
  public int joint(int state, int lag) {
    return states.entry(state, lag) % game.joints();
  }

  /** The signal of that period. */
  public int signal(int state, int lag) {
    int kept = states.entry(state, lag);
    return states.entry() == StateSpace.Entry.SIGNAL
        ? kept
        : game.signal(kept / game.joints(), kept % game.joints());
  }

  /** The part of the joint action that comes from a firm that does not move, if there is one. */
  public int standing(int state) {
    if (states.turns() == 1) {
      return 0;
    }
    int waiting = 1 - states.turn(state);
    return joint(state, 1) / game.stride(waiting) % game.actions(waiting) * game.stride(waiting);
  }

  /** The state after a period. */
  public int next(int state, int joint, int drawn) {
    return states.carry(state)
        + increment(states.shock(state, drawn), joint)
        + drawn * states.shockStep(0);
  }

  /** The part of the next state that remembers this period. */
  public int increment(int shock, int joint) {
    return states.entryOf(
        shock, joint, states.entry() == StateSpace.Entry.SIGNAL ? game.signal(shock, joint) : 0);
  }
}
