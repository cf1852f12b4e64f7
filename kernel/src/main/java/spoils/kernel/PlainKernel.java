package spoils.kernel;

/** The paper's loop, period by period, with nothing cached: the specification of a run. */
final class PlainKernel extends Kernel {
  private final int[] played = new int[2];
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
    while (period < schedule.end() && !finished()) {
      play(schedule.choices()[(int) (period - schedule.start())]);
    }
  }

  private void play(long choices) {
    Experiment experiment = experiment();
    for (int firm = 0; firm < 2; firm++) {
      int explored = Choices.action(choices, firm);
      played[firm] = explored == Choices.GREEDY ? greedy(firm, state) : explored;
    }
    int next = experiment.next(state, played[0], played[1]);
    period++;
    for (int firm = 0; firm < 2; firm++) {
      int before = greedy(firm, state);
      long entry = table.entry(firm, state, played[firm]);
      double profit = experiment.game().profit(firm, played[0], played[1]);
      double future = QTable.get(table.entry(firm, next, greedy(firm, next)));
      QTable.set(entry, experiment.learner(firm).update(QTable.get(entry), profit, future));
      if (greedy(firm, state) != before) {
        stableSince = period;
      }
    }
    state = next;
  }

  private int greedy(int firm, int state) {
    return QTable.argmax(table.entry(firm, state, 0), experiment().game().actions());
  }
}
