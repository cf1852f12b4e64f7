package spoils.kernel.internal.engine.row;

import static java.util.Objects.requireNonNull;
import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Scenario;
import spoils.kernel.internal.engine.Specialisation;
import spoils.kernel.internal.engine.UpdateRule;
import spoils.kernel.internal.random.GeneralSchedule;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.random.TemperatureSchedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.StateSpace;
import spoils.kernel.internal.vectorization.RowOperations;

/** The code of a {@link RowFirm}. It is only ever loaded as a {@link Specialisation}. */
final class SpecialisedRowFirm extends RowFirm {
  private static final Shape SHAPE = Specialisation.shape(MethodHandles.lookup(), Shape.class);
  private static final RowOperations OPERATIONS = SHAPE.operations();
  private static final Layout LAYOUT = SHAPE.layout();
  private static final long STATE_BYTES = LAYOUT.stateBytes();
  private static final StateSpace STATES = LAYOUT.states();
  private static final int NEWER_VALUE = STATES.placeValue(1);
  private static final int OLDER_VALUE = STATES.placeValue(2);
  private static final int LENGTH = Layout.rowBytes(SHAPE.actions()) / Double.BYTES;

  /** The places of an {@code OwnView}. */
  private static final int WIDTH = LAYOUT.joints() / SHAPE.actions() * LENGTH;

  /** Whether the states that a row's actions lead to lie side by side in that view. */
  private static final boolean IN_ORDER =
      SHAPE.updatesAll() && NEWER_VALUE != 0 && LAYOUT.actionsObserved();

  private final long[] sums = new long[LENGTH];
  private final int firm;
  private final int stride;
  private final long rows;
  private final UpdateRule rule;
  private final @Nullable TemperatureSchedule temperature;
  private final long[] choices;
  private final int[] signals;

  /** The game's own table, or for a firm that updates all actions that of its view. */
  private final double[] profits;

  private final int[] places;
  private final int[] greedy;

  /** The best value of each state. */
  private final double[] values;

  /** The best values again, if {@link #IN_ORDER}; otherwise room to gather those of one row. */
  private final double[] futures;

  private int action;

  SpecialisedRowFirm(
      QTable table, Schedule schedule, Scenario scenario, Payoffs payoffs, int firm) {

    rule = UpdateRule.of(scenario.agent(firm).learner());
    this.firm = firm;
    stride = scenario.game().stride(firm);
    rows = table.row(firm, 0);
    temperature = schedule.temperature(firm);
    choices = schedule.choices();
    signals = payoffs.signals;
    profits = SHAPE.updatesAll() ? payoffs.viewOf(firm).profits : payoffs.profits;
    places = SHAPE.updatesAll() ? payoffs.viewOf(firm).places : new int[0];
    greedy = new int[scenario.states()];
    values = new double[scenario.states()];
    futures = new double[IN_ORDER ? Math.multiplyExact(STATES.carriedSize(), WIDTH) : LENGTH];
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
      TemperatureSchedule temperature = requireNonNull(this.temperature);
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
    double old = ALL.get(DOUBLE, entry);
    double fresh =
        rule.apply(
            old, profits[(shock * LAYOUT.joints() + joint) * LAYOUT.firms() + firm], values[next]);
    ALL.set(DOUBLE, entry, fresh);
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
      gather(kept, shock * LAYOUT.joints() + joint - action * stride);
    }
    int profitsAt = shock * WIDTH + first;
    int futuresAt = IN_ORDER ? kept * WIDTH + first : 0;
    int best = greedy[state];
    double value = rule.apply(values[state], profits[profitsAt + best], futures[futuresAt + best]);
    if (OPERATIONS.update(
            row(state),
            LENGTH,
            rule.alpha(),
            rule.alphaDelta(),
            profits,
            profitsAt,
            futures,
            futuresAt,
            value)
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

  private boolean rescan(int state, int older, int newer) {
    int before = greedy[state];
    int best = OPERATIONS.argmax(row(state), LENGTH * Double.BYTES);
    greedy[state] = best;
    keep(state, older, newer, ALL.get(DOUBLE, row(state) + (best & LOW_WORD) * Double.BYTES));
    return best != before;
  }

  private void keep(int state, int older, int newer, double value) {
    values[state] = value;
    if (IN_ORDER) {
      futures[older * WIDTH + places[newer]] = value;
    }
  }

  private long row(int state) {
    return (rows & ADDRESS) + (state & LOW_WORD) * STATE_BYTES;
  }
}
