package spoils.kernel.internal.engine.row;

import static java.util.Objects.requireNonNull;
import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Scenario;
import spoils.kernel.internal.random.Boltzmann;
import spoils.kernel.internal.random.Choices;
import spoils.kernel.internal.random.GeneralSchedule;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.random.TemperatureSchedule;
import spoils.kernel.internal.table.History;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.table.UpdateRule;
import spoils.kernel.internal.vectorization.RowOperations;

/** The code of a {@link RowFirm}. It is only ever loaded as a {@link Specialisation}. */
final class SpecialisedRowFirm extends RowFirm {
  private static final Shape SHAPE = Specialisation.shape(MethodHandles.lookup(), Shape.class);
  private static final RowOperations OPERATIONS = SHAPE.operations();
  private static final Layout LAYOUT = SHAPE.layout();
  private static final int FIRMS = LAYOUT.firms();
  private static final long STATE_BYTES = FIRMS * LAYOUT.rowBytes();
  private static final History STATES = LAYOUT.states().history();
  private static final int LENGTH = Layout.rowLength(SHAPE.actions());

  /** The entries of an {@code OwnView} for one shock. */
  private static final int WIDTH = LAYOUT.joints() / SHAPE.actions() * LENGTH;

  /** Whether the states that a row's actions lead to lie side by side in that view. */
  private static final boolean IN_ORDER =
      SHAPE.updatesAll() && STATES.memory() > 0 && !LAYOUT.keepsSignals();

  /** Whether the firm samples the same row in every period, with one value changed. */
  private static final boolean CACHED =
      SHAPE.boltzmann() && !SHAPE.updatesAll() && STATES.size() == 1;

  private final long[] sums = new long[LENGTH];
  private final WeightCache cache = new WeightCache(OPERATIONS, SHAPE.actions());
  private final int firm;
  private final int stride;
  private final long rows;
  private final UpdateRule rule;
  private final @Nullable TemperatureSchedule temperature;
  private final long[] choices;
  private final int[] signals;

  /** The game's own table, or for a firm that updates all actions that of its view. */
  private final double[] profits;

  private final int[] positions;
  private final int[] greedy;

  /** The best value of each state. */
  private final double[] values;

  /** The best values again, if {@link #IN_ORDER}; otherwise room to gather those of one row. */
  private final double[] nextValues;

  private int action;

  SpecialisedRowFirm(
      QTable table, Schedule schedule, Scenario scenario, Payoffs payoffs, int firm) {
    rule = UpdateRule.of(scenario, firm);
    this.firm = firm;
    stride = scenario.game().stride(firm);
    rows = table.values(table.row(firm, 0));
    temperature = schedule.temperature(firm);
    choices = schedule.choices();
    signals = payoffs.signals;
    profits = SHAPE.updatesAll() ? payoffs.viewOf(firm).profits : payoffs.profits;
    positions = SHAPE.updatesAll() ? payoffs.viewOf(firm).positions : new int[0];
    greedy = new int[scenario.states()];
    values = new double[scenario.states()];
    nextValues = new double[IN_ORDER ? Math.multiplyExact(STATES.carriedSize(), WIDTH) : LENGTH];
  }

  @Override
  void beginRun() {
    cache.clear();
    for (int state = 0; state < greedy.length; state++) {
      rescan(state);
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
      action = sample(state, temperature.scale(at), temperature.draw(at));
    } else {
      long both = choices[(firm >> 1) * GeneralSchedule.BLOCK + at];
      action = (int) Choices.apply(both >>> (Integer.SIZE * (firm & 1)), greedy[state]);
    }
    return action * stride;
  }

  @Override
  boolean learn(int state, int shock, int joint, int next) {
    return SHAPE.updatesAll()
        ? updateAll(state, shock, joint)
        : updatePlayed(state, shock, joint, next);
  }

  private int sample(int state, double scale, long draw) {
    int cached = CACHED ? cache.sample(scale, draw, greedy[state]) : WeightCache.UNSURE;
    if (cached != WeightCache.UNSURE) {
      return cached;
    }
    long total = OPERATIONS.weigh(row(state), values[state], scale, sums);
    if (CACHED) {
      cache.weighed(sums, values[state], scale);
    }
    return OPERATIONS.passed(sums, Boltzmann.target(draw, total));
  }

  private boolean updatePlayed(int state, int shock, int joint, int next) {
    long entry = row(state) + (action & LOW_WORD) * Double.BYTES;
    double old = ALL.get(DOUBLE, entry);
    double profit = profits[(shock * LAYOUT.joints() + joint) * FIRMS + firm];
    double fresh = rule.apply(old, profit, values[next]);
    ALL.set(DOUBLE, entry, fresh);
    if (CACHED && fresh != old) {
      cache.update(action, fresh);
    }
    if (action == greedy[state] && ((CACHED && cache.dominates(action)) || fresh >= old)) {
      values[state] = fresh;
      return false;
    }
    if (fresh > values[state]) {
      greedy[state] = action;
      values[state] = fresh;
      return true;
    }
    return (action == greedy[state] || fresh == values[state]) && rescan(state);
  }

  /**
   * The greedy action's new value is found apart, and the row only says whether another reaches it.
   * That is rare, so the next period need not wait for the row.
   */
  private boolean updateAll(int state, int shock, int joint) {
    int first = positions[joint] - action;
    if (!IN_ORDER) {
      gather(state, shock * LAYOUT.joints() + joint - action * stride);
    }
    int profitsAt = shock * WIDTH + first;
    int nextValuesAt = IN_ORDER ? STATES.carried(state) * WIDTH + first : 0;
    int best = greedy[state];
    double value =
        rule.apply(values[state], profits[profitsAt + best], nextValues[nextValuesAt + best]);
    int reaching =
        OPERATIONS.update(row(state), rule, profits, profitsAt, nextValues, nextValuesAt, value);
    if (reaching > 1) {
      return rescan(state);
    }
    keep(state, value);
    return false;
  }

  /** Collects the best value after each action, from the outcome of action 0 on. */
  private void gather(int state, int outcome) {
    for (int each = 0; each < SHAPE.actions(); each++) {
      nextValues[each] =
          values[STATES.memory() == 0 ? 0 : STATES.next(state, signals[outcome + each * stride])];
    }
  }

  private boolean rescan(int state) {
    int before = greedy[state];
    int best = OPERATIONS.argmax(row(state));
    greedy[state] = best;
    keep(state, ALL.get(DOUBLE, row(state) + (best & LOW_WORD) * Double.BYTES));
    return best != before;
  }

  private void keep(int state, double value) {
    values[state] = value;
    if (IN_ORDER) {
      nextValues[STATES.entry(state, 2) * WIDTH + positions[STATES.entry(state, 1)]] = value;
    }
  }

  private long row(int state) {
    return (rows & ADDRESS) + (state & LOW_WORD) * STATE_BYTES;
  }
}
