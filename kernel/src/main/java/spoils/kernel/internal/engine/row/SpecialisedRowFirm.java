package spoils.kernel.internal.engine.row;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.CHAR;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandles;
import spoils.kernel.History;
import spoils.kernel.internal.engine.WeightCache;
import spoils.kernel.internal.math.Boltzmann;
import spoils.kernel.internal.random.Choices;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.random.TemperatureSchedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.table.StateTable;
import spoils.kernel.internal.table.UpdateRule;
import spoils.kernel.internal.vectorization.RowOperations;

/** The code of a {@link RowFirm}. It is only ever loaded as a {@link Specialisation}. */
final class SpecialisedRowFirm extends RowFirm {
  private static final RowLayout.Firm SHAPE =
      Specialisation.shape(MethodHandles.lookup(), RowLayout.Firm.class);
  private static final RowOperations OPERATIONS = SHAPE.operations();
  private static final WeightCache CACHE = new WeightCache(OPERATIONS, SHAPE.actions());
  private static final Layout LAYOUT = SHAPE.table();
  private static final History STATES = LAYOUT.states().history();
  private static final int FIRM = SHAPE.number();
  private static final int FIRMS = LAYOUT.firms();
  private static final int JOINTS = LAYOUT.joints();
  private static final int ACTIONS = SHAPE.actions();
  private static final int STRIDE = LAYOUT.stride(FIRM);
  private static final int LENGTH = SHAPE.length();
  private static final int WIDTH = SHAPE.width();
  private static final int TURNS = LAYOUT.states().turns();
  private static final boolean COMMON = LAYOUT.commonView();
  private static final boolean LOOKS_UP = LAYOUT.states().looksUp();
  private static final int INCREMENT_STEP = LAYOUT.states().incrementStep();
  private static final boolean IN_ORDER = SHAPE.inOrder();
  private static final boolean COPIED = SHAPE.copiesRewards();
  private static final boolean CACHED = SHAPE.cached();
  private static final long ROW_BYTES = LAYOUT.rowBytes();
  private static final long POLICY_STRIDE = LAYOUT.policyStride();
  private static final long POLICIES = LAYOUT.policies() + FIRM * POLICY_STRIDE;
  private static final long VIEWS = LAYOUT.end() + StateTable.VIEWS + FIRM * 4L;
  private static final long LANE = RowLayout.lane(LAYOUT, FIRM);
  private static final long FACTORS = SHAPE.factors();
  private static final long PLANNED = SHAPE.planned();
  private static final long SUMS = SHAPE.sums();
  private static final long SCALES = SHAPE.scales();
  private static final long DRAWS = SHAPE.draws();
  private static final long NEXT_VALUES = SHAPE.nextValues();
  private static final long REWARDS = SHAPE.rewards();
  private static final long RECORDS = SHAPE.records();
  private static final long RECORD_BYTES = SHAPE.recordBytes();

  @Override
  void prepare(long base, UpdateRule rule, Payoffs payoffs) {
    RawMemory.set(base + FACTORS, 0, rule.oneMinusAlpha());
    RawMemory.set(base + FACTORS, 1, rule.alpha());
    RawMemory.set(base + FACTORS, 2, rule.alphaDelta());
    for (int outcome = 0; COPIED && outcome < LAYOUT.outcomes(); outcome++) {
      RawMemory.set(base + REWARDS, place(outcome), reward(base, outcome, payoffs));
    }
    for (int view = 0; IN_ORDER && view < SHAPE.views(); view++) {
      ALL.set(INT, record(base, view) + Double.BYTES, place(view));
    }
  }

  @Override
  void beginRun(long base, Schedule schedule, int state) {
    for (int view = 0; view < SHAPE.views(); view++) {
      if (CACHED) {
        CACHE.clear(record(base, view));
      }
      rescan(base, view);
    }
    if (SHAPE.sarsa()) {
      ALL.set(INT, base + PLANNED, open(base, schedule, view(base, state)));
    }
  }

  @Override
  int choose(long base, int state, int at) {
    return SHAPE.sarsa() ? ALL.get(INT, base + PLANNED) : pick(base, view(base, state), at);
  }

  @Override
  boolean learn(
      long base, int state, int action, int faced, int joint, int next, int at, Payoffs payoffs) {
    if (!SHAPE.learns()) {
      return false;
    }
    int view = view(base, state);
    int outcome = faced * JOINTS + joint;
    if (SHAPE.updatesAll()) {
      if (!IN_ORDER || !COPIED) {
        gather(base, action, outcome, next, payoffs);
      }
      int nextValues = IN_ORDER ? ALL.get(INT, record(base, next) + Double.BYTES) - action : 0;
      int rewards =
          !COPIED
              ? 0
              : IN_ORDER && STATES.memory() == 1
                  ? faced * WIDTH + nextValues
                  : place(outcome) - action;
      return updateAll(
          base, view, item(base, rewards, REWARDS), item(base, nextValues, NEXT_VALUES));
    }
    double profit = payoffs.profits[outcome * FIRMS + FIRM];
    int nextView = view(base, next);
    return updatePlayed(
        base,
        view,
        action,
        profit,
        SHAPE.sarsa() ? plan(base, nextView, at) : best(base, nextView));
  }

  @Override
  boolean learnInTurn(long base, int state, int action, double earned, int next) {
    return SHAPE.learns()
        && updatePlayed(base, view(base, state), action, earned, best(base, view(base, next)));
  }

  private static int pick(long base, int view, int at) {
    if (SHAPE.boltzmann()) {
      long period = base + (at & LOW_WORD) * Long.BYTES;
      return sample(base, view, ALL.get(DOUBLE, period + SCALES), ALL.get(LONG, period + DRAWS));
    }
    // This is Choices.apply, with each half of the lane read on its own.
    long lane = base + (at & LOW_WORD) / TURNS * Long.BYTES + LANE;
    return (greedy(base, view) & ALL.get(CHAR, lane)) + ALL.get(CHAR, lane + Character.BYTES);
  }

  /** A SARSA firm's choice for period 0. */
  private static int open(long base, Schedule schedule, int view) {
    TemperatureSchedule temperature = schedule.temperature(FIRM);
    if (temperature != null) {
      return sample(base, view, temperature.openingScale(), temperature.openingDraw());
    }
    return schedule.opening(FIRM) == Choices.GREEDY ? greedy(base, view) : schedule.opening(FIRM);
  }

  /** Draws a SARSA firm's next action, and returns its value. */
  private static double plan(long base, int view, int at) {
    int planned = pick(base, view, at);
    ALL.set(INT, base + PLANNED, planned);
    return ALL.get(DOUBLE, entry(base, view, planned));
  }

  private static int sample(long base, int view, double scale, long draw) {
    int cached =
        CACHED
            ? CACHE.sample(record(base, view), scale, draw, greedy(base, view))
            : WeightCache.UNSURE;
    return cached != WeightCache.UNSURE ? cached : weigh(base, view, scale, draw);
  }

  private static int weigh(long address, int view, double scale, long draw) {
    long base = address & ADDRESS;
    long total = OPERATIONS.weigh(entry(base, view, 0), best(base, view), scale, base + SUMS);
    if (CACHED) {
      CACHE.weighed(record(base, view), base + SUMS, best(base, view), scale);
    }
    return OPERATIONS.passedSums(base + SUMS, Boltzmann.target(draw, total));
  }

  private static boolean updatePlayed(
      long base, int view, int action, double profit, double nextValue) {
    long entry = entry(base, view, action);
    long record = record(base, view);
    double old = ALL.get(DOUBLE, entry);
    // This is UpdateRule, term for term.
    double fresh = factor(base, 0) * old + factor(base, 1) * profit + factor(base, 2) * nextValue;
    double best = ALL.get(DOUBLE, record);
    boolean wasGreedy = action == greedy(base, view);
    ALL.set(DOUBLE, entry, fresh);
    if (CACHED && fresh != old) {
      CACHE.update(record, action, fresh);
    }
    if (wasGreedy && ((CACHED && CACHE.dominates(record, action)) || fresh >= old)) {
      ALL.set(DOUBLE, record, fresh);
      return false;
    }
    if (fresh > best) {
      ALL.set(CHAR, policy(base, view), (char) action);
      ALL.set(DOUBLE, record, fresh);
      return true;
    }
    return (wasGreedy || fresh == best) && rescan(base, view);
  }

  /**
   * The greedy action's new value is found apart, and the row only says whether another reaches it.
   * That is rare, so the next period need not wait for the row.
   */
  private static boolean updateAll(long base, int view, long rewards, long nextValues) {
    int greedy = greedy(base, view);
    double oneMinusAlpha = factor(base, 0);
    double alphaDelta = factor(base, 2);
    double value =
        oneMinusAlpha * best(base, view)
            + ALL.get(DOUBLE, item(rewards, greedy, 0))
            + alphaDelta * ALL.get(DOUBLE, item(nextValues, greedy, 0));
    if (OPERATIONS.update(
            entry(base, view, 0), oneMinusAlpha, rewards, alphaDelta, nextValues, value)
        > 1) {
      return rescan(base, view);
    }
    keep(base, view, value);
    return false;
  }

  /**
   * Collects what each action would have earned, and the best value after it, unless they lie in
   * order. It takes the state that the played action has led to.
   */
  private static void gather(long base, int action, int outcome, int next, Payoffs payoffs) {
    int rest = COMMON && STATES.memory() < 2 ? 0 : next - remembered(outcome, payoffs);
    int first = outcome - action * STRIDE;
    for (int each = 0; each < ACTIONS; each++) {
      if (!COPIED) {
        ALL.set(DOUBLE, item(base, each, REWARDS), reward(base, first + each * STRIDE, payoffs));
      }
      if (!IN_ORDER) {
        int view = view(base, rest + remembered(first + each * STRIDE, payoffs));
        ALL.set(DOUBLE, item(base, each, NEXT_VALUES), best(base, view));
      }
    }
  }

  private static double reward(long base, int outcome, Payoffs payoffs) {
    return factor(base, 1) * payoffs.profits[outcome * FIRMS + FIRM];
  }

  /** What an outcome adds to the next state, up to a part that no action changes. */
  private static int remembered(int outcome, Payoffs payoffs) {
    return INCREMENT_STEP == 0 ? 0 : LOOKS_UP ? payoffs.increments[outcome] : outcome;
  }

  private static boolean rescan(long address, int view) {
    long base = address & ADDRESS;
    int before = greedy(base, view);
    int best = OPERATIONS.argmax(entry(base, view, 0));
    ALL.set(CHAR, policy(base, view), (char) best);
    keep(base, view, ALL.get(DOUBLE, entry(base, view, best)));
    return best != before;
  }

  private static void keep(long base, int view, double value) {
    ALL.set(DOUBLE, record(base, view), value);
    if (IN_ORDER) {
      int place = ALL.get(INT, record(base, view) + Double.BYTES);
      ALL.set(DOUBLE, item(base, place, NEXT_VALUES), value);
    }
  }

  /** Where an outcome or a history lies in the firm's own order. */
  private static int place(int number) {
    int rivals = number / (STRIDE * ACTIONS) * STRIDE + number % STRIDE;
    return rivals * LENGTH + number / STRIDE % ACTIONS;
  }

  private static double factor(long base, int which) {
    return ALL.get(DOUBLE, item(base, which, FACTORS));
  }

  /** The address of a double, in an array at a distance from an address. */
  private static long item(long address, int index, long distance) {
    return address + (index & LOW_WORD) * Double.BYTES + distance;
  }

  private static int view(long base, int state) {
    return COMMON
        ? state
        : ALL.get(INT, base + (state & LOW_WORD) * FIRMS * StateTable.STRIDE + VIEWS) / FIRMS;
  }

  private static int greedy(long base, int view) {
    return ALL.get(CHAR, policy(base, view));
  }

  private static double best(long base, int view) {
    return ALL.get(DOUBLE, record(base, view));
  }

  private static long policy(long base, int view) {
    return base + (view & LOW_WORD) * (FIRMS * POLICY_STRIDE) + POLICIES;
  }

  private static long record(long base, int view) {
    return base + (view & LOW_WORD) * RECORD_BYTES + RECORDS;
  }

  private static long entry(long base, int view, int action) {
    return base
        + (view & LOW_WORD) * (FIRMS * ROW_BYTES)
        + (action & LOW_WORD) * Double.BYTES
        + FIRM * ROW_BYTES;
  }
}
