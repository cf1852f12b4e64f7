package spoils.kernel.internal.engine.row;

import static java.util.Objects.requireNonNull;
import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.awt.Shape;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import spoils.kernel.History;
import spoils.kernel.Scenario;
import spoils.kernel.internal.random.Boltzmann;
import spoils.kernel.internal.random.Choices;
import spoils.kernel.internal.random.GeneralSchedule;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.random.TemperatureSchedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.table.StateTable;
import spoils.kernel.internal.table.UpdateRule;
import spoils.kernel.internal.vectorization.RowOperations;

/** The code of a {@link RowFirm}. It is only ever loaded as a {@link Specialisation}. */
final class SpecialisedRowFirm extends RowFirm {
  private static final Shape SHAPE = Specialisation.shape(MethodHandles.lookup(), Shape.class);
  private static final RowOperations OPERATIONS = SHAPE.operations();
  private static final Layout LAYOUT = SHAPE.layout();
  private static final int FIRMS = LAYOUT.firms();
  private static final long VIEW_BYTES = FIRMS * LAYOUT.rowBytes();
  private static final History STATES = LAYOUT.states().history();
  private static final int TURNS = LAYOUT.states().turns();
  private static final boolean COMMON = LAYOUT.commonView();
  private static final int LENGTH = Layout.rowLength(SHAPE.actions());

  /** The entries of an {@code OwnView} for one shock. */
  private static final int WIDTH = LAYOUT.joints() / SHAPE.actions() * LENGTH;

  /** Whether the states that a row's actions lead to lie side by side in that view. */
  private static final boolean IN_ORDER =
      SHAPE.updatesAll() && COMMON && STATES.memory() > 0 && !LAYOUT.keepsSignals();

  /** Whether the firm samples the same row in every period, with one value changed. */
  private static final boolean CACHED =
      SHAPE.boltzmann() && !SHAPE.updatesAll() && SHAPE.views() == 1;

  private final long[] sums = new long[LENGTH];
  private final WeightCache cache = new WeightCache(OPERATIONS, SHAPE.actions());
  private final int firm;
  private final int stride;
  private final long rows;
  private final long stateTable;

  private final Schedule schedule;
  private final UpdateRule rule;
  private final @Nullable TemperatureSchedule temperature;
  private final long[] choices;
  private final int[] signals;

  /** The game's own table, or for a firm that updates all actions that of its view. */
  private final double[] profits;

  private final int[] positions;
  private final int[] greedy;

  /** The best value of each view. */
  private final double[] values;

  /** The best values again, if {@link #IN_ORDER}; otherwise room to gather those of one row. */
  private final double[] nextValues;

  private int action;

  /** The action that a SARSA firm has drawn for the next period. */
  private int planned;

  SpecialisedRowFirm(
      QTable table, Schedule schedule, Scenario scenario, Payoffs payoffs, int firm) {
    rule = UpdateRule.of(scenario, firm);
    this.firm = firm;
    stride = scenario.game().stride(firm);
    rows = table.values(table.row(firm, 0));
    stateTable = table.base() + LAYOUT.end();

    this.schedule = schedule;
    temperature = schedule.temperature(firm);
    choices = schedule.choices();
    signals = payoffs.signals;
    profits = SHAPE.updatesAll() ? payoffs.viewOf(firm).profits : payoffs.profits;
    positions = SHAPE.updatesAll() ? payoffs.viewOf(firm).positions : new int[0];
    greedy = new int[SHAPE.views()];
    values = new double[SHAPE.views()];
    nextValues = new double[IN_ORDER ? Math.multiplyExact(STATES.carriedSize(), WIDTH) : LENGTH];
  }

  @Override
  void beginRun(int state) {
    cache.clear();
    for (int view = 0; view < greedy.length; view++) {
      rescan(view);
    }
    if (SHAPE.sarsa()) {
      planned = open(view(state));
    }
  }

  @Override
  int greedy(int view) {
    return greedy[view];
  }

  @Override
  int choose(int state, int at) {
    action = SHAPE.sarsa() ? planned : pick(view(state), at);
    return action * stride;
  }

  @Override
  boolean learn(int state, int shock, int joint, int next, int at) {
    if (!SHAPE.learns()) {
      return false;
    }
    if (SHAPE.updatesAll()) {
      return updateAll(view(state), shock, joint, next);
    }
    double profit = profits[(shock * LAYOUT.joints() + joint) * FIRMS + firm];
    return updatePlayed(
        view(state), profit, SHAPE.sarsa() ? plan(view(next), at) : values[view(next)]);
  }

  @Override
  boolean learnInTurn(int state, double earned, int next) {
    return SHAPE.learns() && updatePlayed(view(state), earned, values[view(next)]);
  }

  private int view(int state) {
    return COMMON
        ? state
        : StateTable.get(stateTable, FIRMS * state, StateTable.VIEWS + firm * Integer.BYTES)
            / FIRMS;
  }

  private int pick(int view, int at) {
    if (SHAPE.boltzmann()) {
      TemperatureSchedule temperature = requireNonNull(this.temperature);
      return sample(view, temperature.scale(at), temperature.draw(at));
    }
    long both = choices[(firm >> 1) * GeneralSchedule.BLOCK + at / TURNS];
    return (int) Choices.apply(both >>> (Integer.SIZE * (firm & 1)), greedy[view]);
  }

  /** A SARSA firm's choice for period 0. */
  private int open(int view) {
    if (temperature != null) {
      return sample(view, temperature.openingScale(), temperature.openingDraw());
    }
    return schedule.opening(firm) == Choices.GREEDY ? greedy[view] : schedule.opening(firm);
  }

  /** Draws a SARSA firm's next action, and returns its value. */
  private double plan(int view, int at) {
    planned = pick(view, at);
    return ALL.get(DOUBLE, row(view) + (planned & LOW_WORD) * Double.BYTES);
  }

  private int sample(int view, double scale, long draw) {
    int cached = CACHED ? cache.sample(scale, draw, greedy[view]) : WeightCache.UNSURE;
    if (cached != WeightCache.UNSURE) {
      return cached;
    }
    long total = OPERATIONS.weigh(row(view), values[view], scale, sums);
    if (CACHED) {
      cache.weighed(sums, values[view], scale);
    }
    return OPERATIONS.passed(sums, Boltzmann.target(draw, total));
  }

  private boolean updatePlayed(int view, double profit, double nextValue) {
    long entry = row(view) + (action & LOW_WORD) * Double.BYTES;
    double old = ALL.get(DOUBLE, entry);
    double fresh = rule.apply(old, profit, nextValue);
    ALL.set(DOUBLE, entry, fresh);
    if (CACHED && fresh != old) {
      cache.update(action, fresh);
    }
    if (action == greedy[view] && ((CACHED && cache.dominates(action)) || fresh >= old)) {
      values[view] = fresh;
      return false;
    }
    if (fresh > values[view]) {
      greedy[view] = action;
      values[view] = fresh;
      return true;
    }
    return (action == greedy[view] || fresh == values[view]) && rescan(view);
  }

  /**
   * The greedy action's new value is found apart, and the row only says whether another reaches it.
   * That is rare, so the next period need not wait for the row.
   */
  private boolean updateAll(int view, int shock, int joint, int next) {
    int first = positions[joint] - action;
    if (!IN_ORDER) {
      gather(shock * LAYOUT.joints() + joint, next);
    }
    int profitsAt = shock * WIDTH + first;
    int nextValuesAt = IN_ORDER ? STATES.carried(view) * WIDTH + first : 0;
    int best = greedy[view];
    double value =
        rule.apply(values[view], profits[profitsAt + best], nextValues[nextValuesAt + best]);
    int reaching =
        OPERATIONS.update(row(view), rule, profits, profitsAt, nextValues, nextValuesAt, value);
    if (reaching > 1) {
      return rescan(view);
    }
    keep(view, value);
    return false;
  }

  /** Collects the best value after each action, given the state that the played one has led to. */
  private void gather(int outcome, int next) {
    int rest = COMMON && STATES.memory() < 2 ? 0 : next - entry(outcome);
    int first = outcome - action * stride;
    for (int each = 0; each < SHAPE.actions(); each++) {
      nextValues[each] = values[view(rest + entry(first + each * stride))];
    }
  }

  /** What an outcome adds to the next state, up to a part that no action changes. */
  private int entry(int outcome) {
    return STATES.memory() == 0 ? 0 : LAYOUT.keepsSignals() ? signals[outcome] : outcome;
  }

  private boolean rescan(int view) {
    int before = greedy[view];
    int best = OPERATIONS.argmax(row(view));
    greedy[view] = best;
    keep(view, ALL.get(DOUBLE, row(view) + (best & LOW_WORD) * Double.BYTES));
    return best != before;
  }

  private void keep(int view, double value) {
    values[view] = value;
    if (IN_ORDER) {
      nextValues[STATES.entry(view, 2) * WIDTH + positions[STATES.entry(view, 1)]] = value;
    }
  }

  private long row(int view) {
    return (rows & ADDRESS) + (view & LOW_WORD) * VIEW_BYTES;
  }
}
