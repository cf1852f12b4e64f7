package spoils.kernel.internal.engine;

import java.util.Arrays;
import spoils.kernel.Agent;
import spoils.kernel.Game;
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
  private final double[] updated = new double[Game.MAX_ACTIONS];

  public ReferenceEngine(Scenario scenario, Resources resources) {
    super(scenario, resources, 0);
    game = scenario.game();
    played = new int[game.firms()];
  }

  @Override
  public int action(int firm, int state) {
    return ScalarRowOperations.argmaxOf(table.row(firm, state), game.actions(firm));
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
        int before = action(firm, state);
        learn(firm, joint, shock);
        if (action(firm, state) != before) {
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

  /** Updates the played action, or all actions. All new values are found before any is written. */
  private void learn(int firm, int joint, int shock) {
    Agent agent = scenario.agent(firm);
    UpdateRule rule = UpdateRule.of(agent.learner());
    int from = agent.updatesAll() ? 0 : played[firm];
    int to = agent.updatesAll() ? game.actions(firm) : played[firm] + 1;
    for (int action = from; action < to; action++) {
      int supposed = joint + (action - played[firm]) * game.stride(firm);
      double future = value(firm, scenario.next(state, game.signal(shock, supposed)));
      updated[action] =
          rule.apply(q(firm, state, action), game.profit(firm, shock, supposed), future);
    }
    for (int action = from; action < to; action++) {
      table.set(firm, state, action, updated[action]);
    }
  }

  /** The highest Q-value of a state. */
  private double value(int firm, int state) {
    return q(firm, state, action(firm, state));
  }
}
