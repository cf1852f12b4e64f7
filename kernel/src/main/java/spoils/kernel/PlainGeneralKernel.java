package spoils.kernel;

/** The textbook loop for any scenario, with nothing cached: the specification of such a run. */
final class PlainGeneralKernel extends GeneralKernel {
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
    for (int firm = 0; firm < played.length; firm++) {
      int explored =
          Choices.action(schedule.choices()[firm / 2 * GeneralSchedule.BLOCK + at], firm % 2);
      played[firm] = explored == Choices.GREEDY ? greedy(firm, state) : explored;
    }
    int joint = game.joint(played);
    int shock = schedule.shocks()[at];
    int next = scenario().next(state, game.signal(shock, joint));
    period++;
    for (int firm = 0; firm < played.length; firm++) {
      int before = greedy(firm, state);
      long entry = entry(firm, state, played[firm]);
      double future = QMatrices.get(entry(firm, next, greedy(firm, next)));
      Learner learner = scenario().agent(firm).learner();
      QMatrices.set(
          entry, learner.update(QMatrices.get(entry), game.profit(firm, shock, joint), future));
      if (greedy(firm, state) != before) {
        stableSince = period;
      }
    }
    state = next;
  }

  private int greedy(int firm, int state) {
    return QMatrices.argmax(entry(firm, state, 0), scenario().game().actions(firm));
  }
}
