package spoils.kernel.internal.engine;

import java.lang.foreign.Arena;
import java.util.Arrays;
import spoils.kernel.Player;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.table.Tally;

/**
 * The textbook loop, with nothing cached. It plays any algorithms on any game, and is the
 * specification that the tuned engines are tested against.
 */
public final class ReferenceEngine extends Engine {
  private static final int NONE = -1;

  private final StageGame game;
  private final Tally tally;
  private final Player[] players;
  private final ScheduledChance[] chances;
  private final int[] played;

  /** For each firm that chooses ahead, its action in the next period. */
  private final int[] planned;

  // Where firms move in turn: the view in which each last moved, and what it has earned since.
  private final int[] movedIn = new int[2];
  private final double[] earned = new double[2];

  public ReferenceEngine(Scenario scenario, Arena arena) {
    super(scenario);
    game = scenario.game();
    tally = new Tally(scenario, arena);
    players = new Player[game.firms()];
    chances = new ScheduledChance[game.firms()];
    Arrays.setAll(chances, firm -> new ScheduledChance(schedule, firm));
    played = new int[game.firms()];
    planned = new int[game.firms()];
  }

  /**
   * Starts draw from the run's stream. Later draws come from each firm's own, and so move no other.
   */
  @Override
  protected void startFirms(SplitMix64 random) {
    // The last run's players go first, since the machine may not hold both.
    Arrays.fill(players, null);
    for (int firm = 0; firm < players.length; firm++) {
      chances[firm].drawFrom(random);
      players[firm] = scenario.algorithm(firm).start(scenario.seat(firm), chances[firm]);
      chances[firm].drawFrom(random.branch(firm));
    }
  }

  @Override
  public void takeOver(int firm, Engine trained) {
    players[firm] = ((ReferenceEngine) trained).players[firm];
  }

  @Override
  protected void beginRun() {
    Arrays.fill(movedIn, NONE);
    Arrays.fill(planned, NONE);
  }

  @Override
  protected int play(int from, int to) {
    int changedAt = 0;
    for (int at = from; at < to; at++) {
      if (scenario.alternating() ? playInTurn(at) : playTogether(at)) {
        changedAt = at + 1;
      }
    }
    return changedAt;
  }

  /** Plays a period in which all firms move, and says whether a greedy action has changed. */
  private boolean playTogether(int at) {
    for (int firm = 0; firm < players.length; firm++) {
      if (!scenario.algorithm(firm).choosesAhead()) {
        played[firm] = choose(firm, state, at);
      } else {
        played[firm] =
            planned[firm] != NONE ? planned[firm] : choose(firm, state, ScheduledChance.OPENING);
      }
    }
    int drawn = schedule.shock(at);
    int next = after(played, drawn);
    double[] profits = game.profits(states.shock(state, drawn), played);
    boolean changed = false;
    for (int firm = 0; firm < players.length; firm++) {
      if (scenario.algorithm(firm).choosesAhead()) {
        planned[firm] = choose(firm, next, at);
      }
      changed |= observe(firm, new Move(firm, views.view(firm, state), profits[firm], next, drawn));
    }
    endPeriod(next, drawn);
    return changed;
  }

  /** The same for a period in which one firm observes its last move, and then moves again. */
  private boolean playInTurn(int at) {
    int mover = states.turn(state);
    int waiting = 1 - mover;
    int drawn = schedule.shock(at);
    boolean changed =
        movedIn[mover] != NONE
            && observe(mover, new Move(mover, movedIn[mover], earned[mover], state, drawn));
    movedIn[mover] = views.view(mover, state);
    played[mover] = choose(mover, state, at);
    played[waiting] = states.standing(game, state) / game.stride(waiting);
    double[] profits = game.profits(states.shock(state, drawn), played);
    earned[mover] = profits[mover];
    earned[waiting] += scenario.algorithm(waiting).discount() * profits[waiting];
    endPeriod(after(played, drawn), drawn);
    return changed;
  }

  private int choose(int firm, int where, int at) {
    return players[firm].choose(views.view(firm, where), chances[firm].at(at));
  }

  private boolean observe(int firm, Move move) {
    int before = greedy(firm, move.view());
    players[firm].observe(move);
    return greedy(firm, move.view()) != before;
  }

  private int after(int[] actions, int drawn) {
    return states.next(game, state, game.joint(actions), drawn);
  }

  private void endPeriod(int next, int drawn) {
    tally.count(states.shock(state, drawn) * game.joints() + game.joint(played));
    state = next;
  }

  /** A firm's last move. What another action would have brought is worked out if it asks. */
  private final class Move implements Player.Move {
    private final int firm;
    private final int view;
    private final double profit;
    private final int next;
    private final int drawn;

    Move(int firm, int view, double profit, int next, int drawn) {
      this.firm = firm;
      this.view = view;
      this.profit = profit;
      this.next = next;
      this.drawn = drawn;
    }

    @Override
    public int view() {
      return view;
    }

    @Override
    public int action() {
      return played[firm];
    }

    @Override
    public double profit(int action) {
      return action == action()
          ? profit
          : game.profits(states.shock(state, drawn), with(action))[firm];
    }

    @Override
    public int nextView(int action) {
      return views.view(firm, action == action() ? next : after(with(action), drawn));
    }

    @Override
    public int nextAction() {
      return planned[firm];
    }

    private int[] with(int action) {
      if (scenario.alternating()) {
        throw new IllegalStateException("a firm that moves in turn learns of its own action alone");
      }
      int[] actions = played.clone();
      actions[firm] = action;
      return actions;
    }
  }

  @Override
  protected int greedy(int firm, int view) {
    return players[firm].greedy(view);
  }

  @Override
  public double value(int firm, int view, int action) {
    return players[firm].value(view, action);
  }

  @Override
  protected Tally tally() {
    return tally;
  }
}
