package spoils.kernel.internal.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Player;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.math.Normals;
import spoils.kernel.internal.math.SplitMix64;

/**
 * The textbook loop, with nothing cached. It plays any algorithms on any game, and is the
 * specification that the tuned engines are tested against.
 */
public final class ReferenceEngine extends EnvironmentEngine {
  private static final int NONE = -1;

  private final StageGame game;
  private final Player[] players;
  private final ScheduledChance[] chances;

  /** Each firm's last choice. */
  private final int[] chosen;

  /** For each firm that chooses ahead, its action in the next period. */
  private final int[] planned;

  /** The view in which each firm last moved. */
  private final int[] movedIn;

  /** Where firms move in turn, what each has earned since. */
  private final double[] earned = new double[2];

  public ReferenceEngine(Scenario scenario) {
    super(scenario, Normals::transform);
    game = scenario.game();
    players = new Player[game.firms()];
    chances = new ScheduledChance[game.firms()];
    Arrays.setAll(chances, firm -> new ScheduledChance(schedule, firm));
    chosen = new int[game.firms()];
    planned = new int[game.firms()];
    movedIn = new int[game.firms()];
  }

  @Override
  protected void startFirms(SplitMix64 random) {
    // The last run's players go first, since the machine may not hold both.
    Arrays.fill(players, null);
    super.startFirms(random);
  }

  @Override
  protected void startFirm(int firm, SplitMix64 random) {
    chances[firm].drawFrom(random);
    players[firm] = scenario.algorithm(firm).start(scenario.seat(firm), chances[firm]);
    chances[firm].drawFrom(random.branch(firm));
  }

  @Override
  public void takeOver(int firm, Engine trained) {
    players[firm] = ((ReferenceEngine) trained).players[firm];
  }

  @Override
  protected void beginRun() {
    super.beginRun();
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
      movedIn[firm] = environment.view(firm);
      if (!scenario.algorithm(firm).choosesAhead()) {
        chosen[firm] = choose(firm, at);
      } else {
        chosen[firm] =
            planned[firm] != NONE ? planned[firm] : choose(firm, ScheduledChance.OPENING);
      }
    }
    double[] profits = step(chosen, at);
    boolean changed = false;
    for (int firm = 0; firm < players.length; firm++) {
      if (scenario.algorithm(firm).choosesAhead()) {
        planned[firm] = choose(firm, at);
      }
      changed |= observe(firm, profits[firm]);
    }
    return changed;
  }

  /** The same for a period in which one firm observes its last move, and then moves again. */
  private boolean playInTurn(int at) {
    int mover = states.turn(state);
    int waiting = 1 - mover;
    boolean changed = movedIn[mover] != NONE && observe(mover, earned[mover]);
    movedIn[mover] = environment.view(mover);
    chosen[mover] = choose(mover, at);
    // What stands is what was played, and a rule may have made that differ from the choice.
    int[] actions = chosen.clone();
    actions[waiting] = views.transitions().standing(state) / game.stride(waiting);
    double[] profits = step(actions, at);
    earned[mover] = profits[mover];
    earned[waiting] += scenario.algorithm(waiting).discount() * profits[waiting];
    return changed;
  }

  private int choose(int firm, int at) {
    return players[firm].choose(environment.view(firm), chances[firm].at(at));
  }

  /** Plays the chosen actions, and returns the profits that the firms learn from. */
  private double[] step(int[] actions, int at) {
    environment.step(actions, schedule.shock(at));
    state = environment.state();
    if (counting()) {
      stretches.count(actions, 1);
    }
    feedback.update(actions);
    return feedback.profits();
  }

  private boolean observe(int firm, double profit) {
    int before = policy(firm);
    players[firm].observe(new Move(firm, profit));
    return policy(firm) != before;
  }

  /** The greedy action in the view of a firm's last move, if it has a policy. */
  private int policy(int firm) {
    return scenario.algorithm(firm).hasPolicy() ? greedy(firm, movedIn[firm]) : NONE;
  }

  /** A firm's last move. What another action would have brought is worked out if it asks. */
  private final class Move implements Player.Move {
    private final int firm;
    private final double profit;
    private double @Nullable [] alternatives;

    Move(int firm, double profit) {
      this.firm = firm;
      this.profit = profit;
    }

    @Override
    public int view() {
      return movedIn[firm];
    }

    @Override
    public int action() {
      return chosen[firm];
    }

    @Override
    public double profit(int action) {
      if (isChosen(action)) {
        return profit;
      }
      if (alternatives == null) {
        alternatives = feedback.alternatives(firm);
      }
      return alternatives[action];
    }

    @Override
    public int nextView(int action) {
      return isChosen(action) ? environment.view(firm) : environment.viewAfter(firm, action);
    }

    @Override
    public int nextAction() {
      return planned[firm];
    }

    private boolean isChosen(int action) {
      if (action != action() && scenario.alternating()) {
        throw new IllegalStateException("a firm that moves in turn learns of its own action alone");
      }
      return action == action();
    }
  }

  @Override
  public int greedy(int firm, int view) {
    return players[firm].greedy(view);
  }

  @Override
  public double value(int firm, int view, int action) {
    return players[firm].value(view, action);
  }
}
