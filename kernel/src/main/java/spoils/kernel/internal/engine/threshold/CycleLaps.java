package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.util.Arrays;
import spoils.kernel.Scenario;
import spoils.kernel.internal.engine.Resources;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.UpdateRule;

/**
 * Plays laps of a greedy cycle, with everything but the updates worked out once. It makes every
 * update as the reference does, and so has its bits, under shocks too.
 *
 * <p>Laps are played on a copy of the cycle's values, and kept only as far as all of them stay
 * above their thresholds, so that no greedy action would have changed.
 */
final class CycleLaps {
  private static final int LONGEST = 64;

  /** Fewer laps do not repay finding the cycle. */
  private static final int FEWEST_LAPS = 4;

  // The copy has a record for each pair of firms and step of the cycle. Its fields, each for either
  // firm, are the value, the threshold, the index of the profit under shock 0, and the slot: the
  // address of the value in the first step that updates it.
  private static final int VALUES = 0;
  private static final int THRESHOLDS = 16;
  private static final int PROFITS = 32;
  private static final int SLOTS = 48;
  private static final int RECORD_BYTES = 64;
  private static final int SECOND = 8;
  private static final int THIRD = LONGEST * RECORD_BYTES;

  private final Cycle cycle;
  private final int periodsAStep;
  private final int firms;
  private final UpdateRule[] rules;
  private final double[] profits;
  private final int[] shocks;
  private final int profitsAShock;
  private final long copy;

  CycleLaps(
      Scenario scenario, Resources resources, QTable table, LoopLayout layout, Schedule schedule) {
    cycle =
        scenario.alternating()
            ? new TurnCycle(scenario, resources.payoffs(), table, layout, LONGEST)
            : table.layout().hasStateTable()
                ? new StateCycle(scenario, resources.payoffs(), table, layout, LONGEST)
                : new GreedyCycle(scenario, resources.payoffs(), table, LONGEST);
    periodsAStep = table.layout().states().turns();
    firms = scenario.game().firms();
    rules = new UpdateRule[firms];
    Arrays.setAll(rules, firm -> UpdateRule.of(scenario, firm));
    profits = cycle.profits();
    shocks = schedule.shocks();
    profitsAShock = firms * scenario.game().joints();
    copy =
        resources.arena().allocate((firms + 1L) / 2 * LONGEST * RECORD_BYTES, Long.BYTES).address();
  }

  /**
   * Plays whole laps of at most {@code periods} in all from index {@code at}, if {@code state} is
   * on a short cycle.
   *
   * @return the periods played, perhaps none
   */
  int attempt(int state, int at, int periods) {
    int steps = periods / periodsAStep;
    int length = cycle.trace(state, Math.min(LONGEST, steps / FEWEST_LAPS));
    if (length == 0) {
      return 0;
    }
    if (shocks.length == 0 && isFixedPoint(length)) {
      return steps / length * length * periodsAStep;
    }
    boolean repeatsRows = cycle.repeatsRows(length);
    for (int safe = steps; safe >= length; ) {
      int tried = safe / length * length;
      load(length, repeatsRows);
      safe = tried;
      for (int firm = 0; firm + 1 < firms; firm += 2) {
        boolean three = firm + 3 == firms;
        safe =
            repeatsRows
                ? playSlots(firm, three, length, at, safe)
                : play(firm, three, length, at, safe);
      }
      if (safe == tried) {
        store(length);
        return tried * periodsAStep;
      }
    }
    return 0;
  }

  private boolean isFixedPoint(int length) {
    for (int firm = 0; firm < firms; firm++) {
      if (!cycle.isFixedPoint(firm, rules[firm], length)) {
        return false;
      }
    }
    return true;
  }

  /** The address from which the fields of a firm count. */
  private long record(int firm, int step) {
    return (copy + ((firm >> 1) * LONGEST + step) * (long) RECORD_BYTES + (firm & 1L) * SECOND)
        & ADDRESS;
  }

  private void load(int length, boolean repeatsRows) {
    for (int firm = 0; firm < firms; firm++) {
      for (int step = 0; step < length; step = (step + 1) & 0xFF) {
        long record = record(firm, step);
        long entry = cycle.entry(firm, step);
        int first = repeatsRows ? 0 : step;
        while (first < step && cycle.entry(firm, first) != entry) {
          first++;
        }
        ALL.set(LONG, record + SLOTS, record(firm, first) + VALUES);
        ALL.set(DOUBLE, record + VALUES, ALL.get(DOUBLE, entry));
        ALL.set(DOUBLE, record + THRESHOLDS, cycle.threshold(firm, step));
        ALL.set(INT, record + PROFITS, cycle.profitIndex(firm, step));
      }
    }
  }

  private void store(int length) {
    for (int firm = 0; firm < firms; firm++) {
      for (int step = 0; step < length; step = (step + 1) & 0xFF) {
        ALL.set(DOUBLE, cycle.entry(firm, step), ALL.get(DOUBLE, slot(record(firm, step))));
      }
    }
  }

  private static long slot(long record) {
    return ALL.get(LONG, record + SLOTS) & ADDRESS;
  }

  /**
   * As {@link #play}, for a cycle in which a value comes up twice, and so cannot be handed on. A
   * third firm that is missing repeats the second, whose reads all come before its writes.
   */
  private int playSlots(int firm, boolean three, int length, int at, int steps) {
    UpdateRule rule1 = rules[firm];
    UpdateRule rule2 = rules[firm + 1];
    UpdateRule rule3 = rules[firm + (three ? 2 : 1)];
    long third = three ? THIRD : SECOND;
    long first = record(firm, 0);
    int end = length * RECORD_BYTES;
    int offset = 0;
    for (int played = 0; played < steps; played = (played + 1) & 0xFFFF) {
      long here = first + (offset & LOW_WORD);
      offset += RECORD_BYTES;
      offset &= (offset - end) >> 31;
      long next = first + (offset & LOW_WORD);
      int shock = shocks.length == 0 ? 0 : shocks[at + played] * profitsAShock;
      double fresh1 = fresh(rule1, here, next, shock);
      double fresh2 = fresh(rule2, here + SECOND, next + SECOND, shock);
      double fresh3 = fresh(rule3, here + third, next + third, shock);
      if (!(fresh1 > ALL.get(DOUBLE, here + THRESHOLDS)
          && fresh2 > ALL.get(DOUBLE, here + THRESHOLDS + SECOND)
          && fresh3 > ALL.get(DOUBLE, here + THRESHOLDS + third))) {
        return played;
      }
      ALL.set(DOUBLE, slot(here), fresh1);
      ALL.set(DOUBLE, slot(here + SECOND), fresh2);
      ALL.set(DOUBLE, slot(here + third), fresh3);
    }
    return steps;
  }

  private double fresh(UpdateRule rule, long here, long next, int shock) {
    double profit = profits[shock + ALL.get(INT, here + PROFITS)];
    return rule.apply(ALL.get(DOUBLE, slot(here)), profit, ALL.get(DOUBLE, slot(next)));
  }

  /**
   * Plays two firms, or three with an odd last one, and returns the steps before a value of theirs
   * reaches its threshold.
   *
   * <p>On a short cycle each update waits for the one before. So a value is handed on in a register
   * where it can be, and the other firms' updates fill the wait.
   */
  private int play(int firm, boolean three, int length, int at, int steps) {
    UpdateRule rule1 = rules[firm];
    UpdateRule rule2 = rules[firm + 1];
    UpdateRule rule3 = rules[three ? firm + 2 : firm];
    long first = record(firm, 0);
    int end = length * RECORD_BYTES;
    double old1 = ALL.get(DOUBLE, first + VALUES);
    double old2 = ALL.get(DOUBLE, first + VALUES + SECOND);
    double fresh1 = ALL.get(DOUBLE, record(firm, length - 1) + VALUES);
    double fresh2 = ALL.get(DOUBLE, record(firm + 1, length - 1) + VALUES);
    double old3 = three ? ALL.get(DOUBLE, first + VALUES + THIRD) : 0;
    double fresh3 = three ? ALL.get(DOUBLE, record(firm + 2, length - 1) + VALUES) : 0;
    int offset = 0;
    for (int played = 0; played < steps; played = (played + 1) & 0xFFFF) {
      long here = first + (offset & LOW_WORD);
      offset += RECORD_BYTES;
      offset &= (offset - end) >> 31;
      long next = first + (offset & LOW_WORD);
      int shock = shocks.length == 0 ? 0 : shocks[at + played] * profitsAShock;
      // With one state or two, the next value is the one that the last step wrote.
      double next1 = length <= 2 ? fresh1 : ALL.get(DOUBLE, next + VALUES);
      double next2 = length <= 2 ? fresh2 : ALL.get(DOUBLE, next + VALUES + SECOND);
      fresh1 = rule1.apply(old1, profits[shock + ALL.get(INT, here + PROFITS)], next1);
      fresh2 = rule2.apply(old2, profits[shock + ALL.get(INT, here + PROFITS + SECOND)], next2);
      if (!(fresh1 > ALL.get(DOUBLE, here + THRESHOLDS)
          && fresh2 > ALL.get(DOUBLE, here + THRESHOLDS + SECOND))) {
        return played;
      }
      if (three) {
        double next3 = length <= 2 ? fresh3 : ALL.get(DOUBLE, next + VALUES + THIRD);
        fresh3 = rule3.apply(old3, profits[shock + ALL.get(INT, here + PROFITS + THIRD)], next3);
        if (!(fresh3 > ALL.get(DOUBLE, here + THRESHOLDS + THIRD))) {
          return played;
        }
        ALL.set(DOUBLE, here + VALUES + THIRD, fresh3);
        old3 = length == 1 ? fresh3 : next3;
      }
      ALL.set(DOUBLE, here + VALUES, fresh1);
      ALL.set(DOUBLE, here + VALUES + SECOND, fresh2);
      old1 = length == 1 ? fresh1 : next1;
      old2 = length == 1 ? fresh2 : next2;
    }
    return steps;
  }
}
