package spoils.kernel;

import java.util.Arrays;

/**
 * The fast kernel for scenarios in which a firm reads or writes a whole row in every period.
 * Thresholds would spare nothing there, so the time goes into vector code for the rows. It has the
 * plain kernel's bits.
 */
final class RowKernel extends GeneralKernel {
  private final VectorizationProvider vectorization;
  private RowFirm[] firms = new RowFirm[0];
  private int state;

  RowKernel(VectorizationProvider vectorization) {
    this.vectorization = vectorization;
  }

  @Override
  public int state() {
    return state;
  }

  @Override
  public int action(int firm, int state) {
    checkRow(firm, state);
    return firms[firm].greedy(state);
  }

  @Override
  void prepare(Scenario scenario) {
    firms = new RowFirm[scenario.game().firms()];
    Arrays.setAll(firms, firm -> RowFirm.of(this, scenario, firm, vectorization.operations()));
  }

  @Override
  void begin(int firstState) {
    state = firstState;
    for (RowFirm firm : firms) {
      firm.begin();
    }
  }

  /** The state is carried as its two signals, which spares a division in every period. */
  @Override
  void playBlock() {
    StageGame game = scenario().game();
    StateSpace states = scenario().stateSpace();
    int newerValue = states.placeValue(1);
    int olderValue = states.placeValue(2);
    int[] shocks = schedule.shocks();
    RowFirm first = firms[0];
    RowFirm second = firms[1];
    RowFirm[] others = Arrays.copyOfRange(firms, 2, firms.length);
    int here = state;
    int older = states.signal(here, 2);
    int newer = states.signal(here, 1);
    for (long stop; period < (stop = Math.min(schedule.end(), deadline())); period = stop) {
      int changedAt = 0;
      for (int at = (int) (period - schedule.start()), to = (int) (stop - schedule.start());
          at < to;
          at++) {
        // Two firms are called by name, which spares a duopoly the loops.
        int joint = first.choose(here, at) + second.choose(here, at);
        for (RowFirm firm : others) {
          joint += firm.choose(here, at);
        }
        int signal =
            game.actionsObserved() ? joint : game.signals[shocks[at] * game.joints() + joint];
        int nextOlder = olderValue == 0 ? 0 : newer;
        int nextNewer = signal * newerValue;
        here = nextOlder * olderValue + nextNewer;
        boolean changed = first.learn(older, newer, shocks[at], joint, here);
        changed |= second.learn(older, newer, shocks[at], joint, here);
        for (RowFirm firm : others) {
          changed |= firm.learn(older, newer, shocks[at], joint, here);
        }
        changedAt = changed ? at + 1 : changedAt;
        older = nextOlder;
        newer = nextNewer;
      }
      if (changedAt != 0) {
        stableSince = schedule.start() + changedAt;
      }
    }
    state = here;
  }
}
