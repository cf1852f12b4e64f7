package spoils.kernel.internal.engine;

import java.util.Arrays;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.random.Boltzmann;
import spoils.kernel.internal.random.Choices;
import spoils.kernel.internal.random.TemperatureSchedule;
import spoils.kernel.internal.table.UpdateRule;
import spoils.kernel.internal.vectorization.ScalarRowOperations;

/**
 * The textbook loop, with nothing cached. It plays every scenario, and is the specification that
 * the tuned engines are tested against.
 */
public final class ReferenceEngine extends Engine {
  private static final int NO_MOVE = -1;

  private final StageGame game;
  private final int[] played;

  /** For each SARSA firm, the action that it has drawn for the next period. */
  private final int[] planned;

  // Where firms move in turn: the view in which each last moved, and what it has earned since.
  private final int[] movedIn = new int[2];
  private final double[] earned = new double[2];

  public ReferenceEngine(Scenario scenario, Resources resources) {
    super(scenario, resources, 0);
    game = scenario.game();
    played = new int[game.firms()];
    planned = new int[game.firms()];
  }

  @Override
  protected int greedy(int firm, int view) {
    return ScalarRowOperations.argmaxOf(table.values(table.row(firm, view)), game.actions(firm));
  }

  @Override
  protected void beginRun() {
    Arrays.fill(movedIn, NO_MOVE);
    for (int firm = 0; firm < planned.length; firm++) {
      if (scenario.agent(firm).sarsa()) {
        planned[firm] = open(firm, views.view(firm, state));
      }
    }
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
    for (int firm = 0; firm < played.length; firm++) {
      played[firm] =
          scenario.agent(firm).sarsa() ? planned[firm] : choose(firm, views.view(firm, state), at);
    }
    int joint = game.joint(played);
    boolean changed = false;
    for (int firm = 0; firm < played.length; firm++) {
      changed |= scenario.agent(firm).learns() && learn(firm, joint, at);
    }
    endPeriod(joint, at);
    return changed;
  }

  /** The same for a period in which one firm learns from its last move, and then moves again. */
  private boolean playInTurn(int at) {
    int mover = states.turn(state);
    int view = views.view(mover, state);
    boolean changed =
        movedIn[mover] != NO_MOVE && scenario.agent(mover).learns() && learnInTurn(mover, view);
    movedIn[mover] = view;
    played[mover] = choose(mover, view, at);
    int joint = states.standing(game, state) + played[mover] * game.stride(mover);
    int shock = states.shock(state, schedule.shock(at));
    int waiting = 1 - mover;
    earned[mover] = game.profit(mover, shock, joint);
    earned[waiting] +=
        scenario.agent(waiting).learner().delta() * game.profit(waiting, shock, joint);
    endPeriod(joint, at);
    return changed;
  }

  private void endPeriod(int joint, int at) {
    tally.count(states.shock(state, schedule.shock(at)) * game.joints() + joint);
    state = states.next(game, state, joint, schedule.shock(at));
  }

  private int choose(int firm, int view, int at) {
    TemperatureSchedule temperature = schedule.temperature(firm);
    return temperature != null
        ? sample(firm, view, temperature.scale(at), temperature.draw(at))
        : greedyUnless(schedule.explored(firm, at), firm, view);
  }

  /** A SARSA firm's choice for period 0. */
  private int open(int firm, int view) {
    TemperatureSchedule temperature = schedule.temperature(firm);
    return temperature != null
        ? sample(firm, view, temperature.openingScale(), temperature.openingDraw())
        : greedyUnless(schedule.opening(firm), firm, view);
  }

  private int greedyUnless(int explored, int firm, int view) {
    return explored == Choices.GREEDY ? greedy(firm, view) : explored;
  }

  /** Boltzmann's rule. */
  private int sample(int firm, int view, double scale, long draw) {
    double best = value(firm, view);
    long[] weights = new long[game.actions(firm)];
    Arrays.setAll(weights, action -> Boltzmann.weight(table.get(firm, view, action) - best, scale));
    long target = Boltzmann.target(draw, Arrays.stream(weights).sum());
    int action = 0;
    for (long sum = weights[0]; sum <= target; sum += weights[action]) {
      action++;
    }
    return action;
  }

  /** Updates the played action or all, and says whether a greedy action has changed. */
  private boolean learn(int firm, int joint, int at) {
    int view = views.view(firm, state);
    int before = greedy(firm, view);
    if (scenario.agent(firm).updatesAll()) {
      // All are worked out before any is written, since the next view may be this one.
      double[] row = new double[game.actions(firm)];
      Arrays.setAll(row, action -> updated(firm, view, action, joint, at));
      for (int action = 0; action < row.length; action++) {
        table.set(firm, view, action, row[action]);
      }
    } else {
      table.set(firm, view, played[firm], updated(firm, view, played[firm], joint, at));
    }
    return greedy(firm, view) != before;
  }

  /** The new Q-value of an action, had the firm played it against the rivals' actual ones. */
  private double updated(int firm, int view, int action, int joint, int at) {
    int counterfactual = joint + (action - played[firm]) * game.stride(firm);
    int drawn = schedule.shock(at);
    int next = views.view(firm, states.next(game, state, counterfactual, drawn));
    int nextAction = scenario.agent(firm).sarsa() ? plan(firm, next, at) : greedy(firm, next);
    return UpdateRule.of(scenario, firm)
        .apply(
            table.get(firm, view, action),
            game.profit(firm, states.shock(state, drawn), counterfactual),
            table.get(firm, next, nextAction));
  }

  /** Draws a SARSA firm's action for the next period. */
  private int plan(int firm, int view, int at) {
    planned[firm] = choose(firm, view, at);
    return planned[firm];
  }

  /** Updates a firm's last move, two periods later, when it is about to move in {@code view}. */
  private boolean learnInTurn(int firm, int view) {
    int last = movedIn[firm];
    int before = greedy(firm, last);
    double old = table.get(firm, last, played[firm]);
    double fresh = UpdateRule.of(scenario, firm).apply(old, earned[firm], value(firm, view));
    table.set(firm, last, played[firm], fresh);
    return greedy(firm, last) != before;
  }

  /** The highest Q-value of a view. */
  private double value(int firm, int view) {
    return table.get(firm, view, greedy(firm, view));
  }
}
