package spoils.kernel;

import java.util.Arrays;

/** The textbook loop for any scenario, with nothing cached: the specification of such a run. */
final class PlainGeneralKernel extends GeneralKernel {
  private final double[] fresh = new double[Game.MAX_ACTIONS];
  private int state;

  @Override
  public int state() {
    return state;
  }

  @Override
  public int action(int firm, int state) {
    checkRow(firm, state);
    return greedy(firm, state);
  }

  @Override
  void begin(int state) {
    this.state = state;
  }

  @Override
  void playBlock() {
    int[] played = new int[scenario().game().firms()];
    while (period < schedule.end() && !finished()) {
      play((int) (period - schedule.start()), played);
    }
  }

  private void play(int at, int[] played) {
    StageGame game = scenario().game();
    Arrays.setAll(played, firm -> choose(firm, at));
    int joint = game.joint(played);
    int shock = schedule.shocks()[at];
    period++;
    for (int firm = 0; firm < played.length; firm++) {
      int before = greedy(firm, state);
      learn(firm, played[firm], joint, shock);
      if (greedy(firm, state) != before) {
        stableSince = period;
      }
    }
    state = scenario().next(state, game.signal(shock, joint));
  }

  private int choose(int firm, int at) {
    if (scenario().agent(firm).boltzmann()) {
      return sample(
          firm, schedule.temperature(firm).scale(at), schedule.temperature(firm).draw(at));
    }
    int explored =
        Choices.action(schedule.choices()[firm / 2 * GeneralSchedule.BLOCK + at], firm % 2);
    return explored == Choices.GREEDY ? greedy(firm, state) : explored;
  }

  private int sample(int firm, double scale, long draw) {
    double best = best(firm, state);
    long[] weights = new long[scenario().game().actions(firm)];
    Arrays.setAll(
        weights, action -> Boltzmann.weight(QTable.get(entry(firm, state, action)) - best, scale));
    long target = Boltzmann.target(draw, Arrays.stream(weights).sum());
    int action = 0;
    for (long sum = weights[0]; sum <= target; sum += weights[action]) {
      action++;
    }
    return action;
  }

  /** All new values are found before any is written. */
  private void learn(int firm, int played, int joint, int shock) {
    StageGame game = scenario().game();
    Agent agent = scenario().agent(firm);
    int from = agent.updatesAll() ? 0 : played;
    int to = agent.updatesAll() ? game.actions(firm) : played + 1;
    for (int action = from; action < to; action++) {
      int would = joint + (action - played) * game.stride(firm);
      double future = best(firm, scenario().next(state, game.signal(shock, would)));
      fresh[action] =
          agent
              .learner()
              .update(
                  QTable.get(entry(firm, state, action)), game.profit(firm, shock, would), future);
    }
    for (int action = from; action < to; action++) {
      QTable.set(entry(firm, state, action), fresh[action]);
    }
  }

  private double best(int firm, int state) {
    return QTable.get(entry(firm, state, greedy(firm, state)));
  }

  private int greedy(int firm, int state) {
    return QTable.argmax(entry(firm, state, 0), scenario().game().actions(firm));
  }
}
