package spoils.kernel;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario's numbered states tell, and how one leads to the next. The next state is a sum:
 * of what this one {@linkplain StateSpace#carry carries}, the {@link #increment} of the period's
 * outcome, and the shock that is drawn. Threads may share it.
 */
public final class Transitions {
  /**
   * What a game with dynamics needs. A thread may read it with no lock, as its fields are final.
   */
  private static final class Tables {
    final @Nullable Entries entries;
    final int[] increments;

    Tables(StageGame game, StateSpace states) {
      Entries listed =
          states.entry().listed()
              ? new Entries(game, states.entry() == StateSpace.Entry.SIGNALS_AND_JOINT)
              : null;
      int[] results = game.table().results;
      int joints = game.joints();
      entries = listed;
      increments = new int[results.length];
      Arrays.setAll(
          increments,
          outcome -> {
            int played = results[outcome] % joints;
            int entry = listed == null ? 0 : listed.of(outcome - outcome % joints + played);
            return states.state(states.entryOf(0, played, entry), results[outcome] / joints, 0, 0);
          });
    }
  }

  private final StageGame game;
  private final StateSpace states;
  private @Nullable Tables tables;

  Transitions(StageGame game, StateSpace states) {
    this.game = game;
    this.states = states;
  }

  /** The joint action that was played {@code lag} periods ago, from 1, if states hold those. */
  public int joint(int state, int lag) {
    int kept = states.entry(state, lag);
    Entries entries = entries();
    return entries != null ? entries.joint(kept) : kept % game.joints();
  }

  /** A firm's signal of that period. */
  public int signal(int firm, int state, int lag) {
    int kept = states.entry(state, lag);
    Entries entries = entries();
    if (entries != null) {
      return entries.signal(firm, kept);
    }
    return states.entry() == StateSpace.Entry.SIGNAL
        ? kept
        : game.signal(kept / game.joints(), kept % game.joints());
  }

  /** The number of the market's situation in a state. */
  public int situation(int state) {
    return states.situations() == 1
        ? 0
        : game.situations()
            .number(states.variables(state), states.holdsJoints() ? joint(state, 1) : 0);
  }

  /** The part of the joint action that comes from a firm that does not move, if there is one. */
  public int standing(int state) {
    if (states.turns() == 1) {
      return 0;
    }
    int waiting = 1 - states.turn(state);
    return joint(state, 1) / game.stride(waiting) % game.actions(waiting) * game.stride(waiting);
  }

  /**
   * The {@linkplain StageGame#outcomes outcome} of a period in which firms choose a joint action.
   */
  public int outcome(int state, int joint, int drawn) {
    return game.outcome(situation(state), states.shock(state, drawn), joint);
  }

  /** The state after that period. */
  public int next(int state, int joint, int drawn) {
    return states.carry(state)
        + increment(situation(state), states.shock(state, drawn), joint)
        + drawn * states.shockStep(0);
  }

  /** The part of the next state that this period decides: its entry, and the next variables. */
  public int increment(int situation, int shock, int joint) {
    if (states.motion() != StateSpace.Motion.NONE) {
      return tables().increments[game.outcome(situation, shock, joint)];
    }
    return states.entryOf(
        shock, joint, states.entry() == StateSpace.Entry.SIGNAL ? game.signal(shock, joint) : 0);
  }

  /**
   * A run's first state, without its shocks. It is uniform over the variables, and over what is
   * remembered; where that is a list of signals, over the actions that they come from.
   *
   * @param below draws a number below its argument
   */
  public int draw(IntUnaryOperator below) {
    History history = states.history();
    Entries entries = entries();
    if (entries == null) {
      return below.applyAsInt(history.size() * states.variables());
    }
    int past = 0;
    for (int lag = 0; lag < history.memory(); lag++) {
      past = history.next(past, entries.of(below.applyAsInt(entries.periods())));
    }
    return states.state(past, below.applyAsInt(states.variables()), 0, 0);
  }

  /** By outcome, the increment in units of {@link StateSpace#incrementStep}, if it is looked up. */
  int[] increments() {
    return game.dynamic() ? tables().increments : game.table().signals;
  }

  private @Nullable Entries entries() {
    return states.entry().listed() ? tables().entries : null;
  }

  private Tables tables() {
    Tables known = tables;
    return known != null ? known : buildTables();
  }

  private synchronized Tables buildTables() {
    if (tables == null) {
      tables = new Tables(game, states);
    }
    return tables;
  }
}
