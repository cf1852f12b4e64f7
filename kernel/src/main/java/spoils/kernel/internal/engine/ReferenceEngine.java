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

  private final StageGame game;
  private final int[] played;

  public ReferenceEngine(Scenario scenario, Resources resources) {
    super(scenario, resources, 0);
    game = scenario.game();
    played = new int[game.firms()];
  }

  @Override
  public int action(int firm, int state) {
    return ScalarRowOperations.argmaxOf(table.values(table.row(firm, state)), game.actions(firm));
  }

  @Override
  protected int play(int from, int to) {
    int changedAt = 0;
    for (int at = from; at < to; at++) {
      for (int firm = 0; firm < played.length; firm++) {
        played[firm] = choose(firm, at);
      }
      int joint = game.joint(played);
      int shock = schedule.shock(at);
      for (int firm = 0; firm < played.length; firm++) {
        if (learn(firm, joint, shock)) {
          changedAt = at + 1;
        }
      }
      state = scenario.next(state, game.signal(shock, joint));
    }
    return changedAt;
  }

  private int choose(int firm, int at) {
    TemperatureSchedule temperature = schedule.temperature(firm);
    if (temperature != null) {
      return sample(firm, temperature.scale(at), temperature.draw(at));
    }
    int explored = schedule.explored(firm, at);
    return explored == Choices.GREEDY ? action(firm, state) : explored;
  }

  /** Boltzmann's rule. */
  private int sample(int firm, double scale, long draw) {
    double best = value(firm, state);
    long[] weights = new long[game.actions(firm)];
    Arrays.setAll(weights, action -> Boltzmann.weight(q(firm, state, action) - best, scale));
    long target = Boltzmann.target(draw, Arrays.stream(weights).sum());
    int action = 0;
    for (long sum = weights[0]; sum <= target; sum += weights[action]) {
      action++;
    }
    return action;
  }

  /** Updates the played action or all, and says whether a greedy action has changed. */
  private boolean learn(int firm, int joint, int shock) {
    int before = action(firm, state);
    if (scenario.agent(firm).updatesAll()) {
      // All are worked out before any is written, since the next state may be this one.
      double[] row = new double[game.actions(firm)];
      Arrays.setAll(row, action -> updated(firm, action, joint, shock));
      for (int action = 0; action < row.length; action++) {
        table.set(firm, state, action, row[action]);
      }
    } else {
      table.set(firm, state, played[firm], updated(firm, played[firm], joint, shock));
    }
    return action(firm, state) != before;
  }

  /** The new Q-value of an action, had the firm played it against the rivals' actual ones. */
  private double updated(int firm, int action, int joint, int shock) {
    int counterfactual = joint + (action - played[firm]) * game.stride(firm);
    double nextValue = value(firm, scenario.next(state, game.signal(shock, counterfactual)));
    return UpdateRule.of(scenario.agent(firm).learner())
        .apply(q(firm, state, action), game.profit(firm, shock, counterfactual), nextValue);
  }

  /** The highest Q-value of a state. */
  private double value(int firm, int state) {
    return q(firm, state, action(firm, state));
  }
}
