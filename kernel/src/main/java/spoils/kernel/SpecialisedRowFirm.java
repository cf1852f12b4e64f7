package spoils.kernel;

import static spoils.kernel.RawMemory.ADDRESS;
import static spoils.kernel.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandles;

/** The code of a {@link RowFirm}. It is only ever loaded by that class, for one shape. */
@SuppressWarnings("NullAway.Init") // Only the prototype lacks its fields, and it plays nothing.
final class SpecialisedRowFirm extends RowFirm {
  private static final Shape SHAPE = Specialisation.shape(MethodHandles.lookup(), Shape.class);
  private static final RowOperations OPERATIONS = SHAPE.operations();
  private static final StateSpace STATES = SHAPE.states();
  private static final int NEWER_VALUE = STATES.placeValue(1);
  private static final int OLDER_VALUE = STATES.placeValue(2);
  private static final int LENGTH = QTable.rowBytes(SHAPE.actions()) / Double.BYTES;

  /** The places of an {@link OwnView}. */
  private static final int WIDTH = SHAPE.joints() / SHAPE.actions() * LENGTH;

  /** Whether the states that a row's actions lead to lie side by side in that view. */
  private static final boolean IN_ORDER =
      SHAPE.updatesAll() && NEWER_VALUE != 0 && SHAPE.actionsObserved();

  private final long[] sums = new long[LENGTH];
  private int firm;
  private int stride;
  private long rows;
  private double alpha;
  private double oneMinusAlpha;
  private double alphaDelta;
  private TemperatureSchedule temperature;
  private long[] choices;
  private int[] signals;

  /** The game's own table, or for a firm that updates all actions that of its view. */
  private double[] profits;

  private int[] places;
  private int[] greedy;

  /** The best value of each state. */
  private double[] values;

  /** The best values again, if {@link #IN_ORDER}; otherwise room to gather those of one row. */
  private double[] futures;

  private int action;

  SpecialisedRowFirm() {}

  @Override
  RowFirm open(GeneralKernel kernel, Scenario scenario, int firm) {
    StageGame game = scenario.game();
    Learner learner = scenario.agent(firm).learner();
    SpecialisedRowFirm own = new SpecialisedRowFirm();
    own.firm = firm;
    own.stride = game.stride(firm);
    own.rows = kernel.table.entry(firm % 2, firm / 2, 0);
    own.alpha = learner.alpha();
    own.oneMinusAlpha = 1 - learner.alpha();
    own.alphaDelta = learner.alpha() * learner.delta();
    own.temperature = kernel.schedule.temperature(firm);
    own.choices = kernel.schedule.choices();
    own.signals = game.signals;
    own.profits = SHAPE.updatesAll() ? game.viewOf(firm).profits : game.profits;
    own.places = SHAPE.updatesAll() ? game.viewOf(firm).places : new int[0];
    own.greedy = new int[scenario.states()];
    own.values = new double[scenario.states()];
    own.futures = new double[IN_ORDER ? Math.multiplyExact(STATES.carriedSize(), WIDTH) : LENGTH];
    return own;
  }

  @Override
  void begin() {
    for (int state = 0; state < greedy.length; state++) {
      rescan(state, STATES.signal(state, 2), STATES.signal(state, 1));
    }
  }

  @Override
  int greedy(int state) {
    return greedy[state];
  }

  @Override
  int choose(int state, int at) {
    if (SHAPE.boltzmann()) {
      action =
          OPERATIONS.sample(
              row(state), LENGTH, values[state], temperature.scale(at), temperature.draw(at), sums);
    } else {
      int lane =
          (int) (choices[(firm >> 1) * GeneralSchedule.BLOCK + at] >>> (Integer.SIZE * (firm & 1)));
      action = (greedy[state] & lane) | (lane >>> Short.SIZE);
    }
    return action * stride;
  }

  @Override
  boolean learn(int older, int newer, int shock, int joint, int next) {
    int kept = OLDER_VALUE == 0 ? 0 : older;
    return SHAPE.updatesAll()
        ? updateAll(kept, newer, shock, joint)
        : updatePlayed(kept, newer, shock, joint, next);
  }

  private boolean updatePlayed(int older, int newer, int shock, int joint, int next) {
    int state = older * OLDER_VALUE + newer;
    long entry = row(state) + (action & LOW_WORD) * Double.BYTES;
    double old = QTable.get(entry);
    double fresh =
        update(old, profits[(shock * SHAPE.joints() + joint) * SHAPE.firms() + firm], values[next]);
    QTable.set(entry, fresh);
    if (action == greedy[state] && fresh >= old) {
      values[state] = fresh;
      return false;
    }
    return (action == greedy[state] || fresh >= values[state]) && rescan(state, older, newer);
  }

  /**
   * The greedy action's new value is found apart, and the row only says whether another reaches it.
   * That is rare, so the next period need not wait for the row.
   */
  private boolean updateAll(int older, int newer, int shock, int joint) {
    int state = older * OLDER_VALUE + newer;
    int kept = OLDER_VALUE == 0 ? 0 : newer;
    int first = places[joint] - action;
    if (!IN_ORDER) {
      gather(kept, shock * SHAPE.joints() + joint - action * stride);
    }
    int profitsAt = shock * WIDTH + first;
    int futuresAt = IN_ORDER ? kept * WIDTH + first : 0;
    int best = greedy[state];
    double value = update(values[state], profits[profitsAt + best], futures[futuresAt + best]);
    if (OPERATIONS.update(
            row(state), LENGTH, alpha, alphaDelta, profits, profitsAt, futures, futuresAt, value)
        > 1) {
      return rescan(state, older, newer);
    }
    keep(state, older, newer, value);
    return false;
  }

  /** Collects the best value after each action, from the outcome of action 0 on. */
  private void gather(int kept, int outcome) {
    for (int each = 0; each < SHAPE.actions(); each++) {
      futures[each] =
          values[NEWER_VALUE == 0 ? 0 : kept * OLDER_VALUE + signals[outcome + each * stride]];
    }
  }

  /** Term for term the sum in {@link Learner#update}. */
  private double update(double old, double profit, double future) {
    return oneMinusAlpha * old + alpha * profit + alphaDelta * future;
  }

  private boolean rescan(int state, int older, int newer) {
    int before = greedy[state];
    int best = OPERATIONS.argmax(row(state), LENGTH * Double.BYTES);
    greedy[state] = best;
    keep(state, older, newer, QTable.get(row(state) + (best & LOW_WORD) * Double.BYTES));
    return best != before;
  }

  private void keep(int state, int older, int newer, double value) {
    values[state] = value;
    if (IN_ORDER) {
      futures[older * WIDTH + places[newer]] = value;
    }
  }

  private long row(int state) {
    return (rows & ADDRESS) + (state & LOW_WORD) * SHAPE.stateBytes();
  }
}
