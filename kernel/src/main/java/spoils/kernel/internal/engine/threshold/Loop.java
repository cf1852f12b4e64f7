package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.engine.threshold.LoopLayout.WINDOW;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.CHAR;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.stream.IntStream;
import spoils.kernel.Scenario;
import spoils.kernel.internal.random.Choices;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.table.StateTable;
import spoils.kernel.internal.table.UpdateRule;

/**
 * Plays periods one by one, for a {@link ThresholdEngine}. This class lays out what a {@link
 * LoopLayout} describes, and the hot code is {@link SpecialisedLoop}, or {@link
 * SpecialisedTurnLoop} for firms that move in turn.
 *
 * <p>When an update crosses its threshold, the loop only marks the row and queues it, with no
 * branch, and plays on. The queue is scanned when play comes back to a marked row, so one
 * mispredicted branch pays for many scans. A <em>batch</em> is the periods between two scans.
 */
abstract class Loop {
  private static final Specialisation<Loop> TOGETHER =
      new Specialisation<>(MethodHandles.lookup(), Loop.class, SpecialisedLoop.class);
  private static final Specialisation<Loop> IN_TURN =
      new Specialisation<>(MethodHandles.lookup(), Loop.class, SpecialisedTurnLoop.class);

  private final LoopLayout layout;
  private final Schedule schedule;
  private final long choices;
  private final long shocks;

  /** The index after the window. */
  private int windowEnd;

  /** The address of the table. */
  final long base;

  final Payoffs payoffs;

  /** For each firm, the three factors of its {@link UpdateRule}. */
  final double[] factors;

  int state;

  /** The items that the last batch has left in the queue. */
  int queued;

  Loop(
      LoopLayout layout,
      QTable table,
      Scenario scenario,
      Schedule schedule,
      Payoffs payoffs,
      int firstState) {
    this.schedule = schedule;
    this.payoffs = payoffs;
    this.layout = layout;
    base = table.base();
    choices = base + layout.choices();
    shocks = base + layout.shocks();
    state = firstState;
    factors = new double[3 * scenario.game().firms()];
    for (int firm = 0; firm < scenario.game().firms(); firm++) {
      UpdateRule rule = UpdateRule.of(scenario, firm);
      factors[3 * firm] = rule.oneMinusAlpha();
      factors[3 * firm + 1] = rule.alpha();
      factors[3 * firm + 2] = rule.alphaDelta();
    }
  }

  /** A loop for a run that starts in {@code state}, once the table is ranked. */
  static Loop of(
      LoopLayout layout,
      Shape shape,
      Sizes sizes,
      QTable table,
      Scenario scenario,
      Schedule schedule,
      Payoffs payoffs,
      int state) {
    for (int firm = 0; firm < scenario.game().firms(); firm++) {
      if (scenario.algorithm(firm).choosesAhead()) {
        int explored = schedule.opening(firm);
        int greedy = table.greedy(table.row(firm, scenario.view(firm, state)));
        long plan = table.base() + layout.plans() + (long) firm * Character.BYTES;
        ALL.set(CHAR, plan, (char) (explored == Choices.GREEDY ? greedy : explored));
      }
    }
    return scenario.alternating()
        ? IN_TURN.create(layout, table, scenario, schedule, payoffs, state)
        : TOGETHER.create(shape, layout, sizes, table, scenario, schedule, payoffs, state);
  }

  /**
   * Writes those of the states, rewards and increments that the layout has. They serve every run.
   */
  static void prepare(LoopLayout layout, QTable table, Scenario scenario, Payoffs payoffs) {
    StateTable.write(table.base() + layout.stateTable(), scenario);
    if (layout.copiesPayoffs()) {
      int firms = scenario.game().firms();
      double[] alphas =
          IntStream.range(0, firms)
              .mapToDouble(firm -> UpdateRule.of(scenario, firm).alpha())
              .toArray();
      long rewards = table.base() + layout.rewards();
      for (int i = 0; i < payoffs.profits.length; i++) {
        double alpha = scenario.alternating() ? 1 : alphas[i % firms];
        RawMemory.set(rewards, i, alpha * payoffs.profits[i]);
      }
      for (int outcome = 0;
          table.layout().states().looksUp() && outcome < payoffs.increments.length;
          outcome++) {
        long entry = table.base() + layout.increments() + (long) outcome * firms * Character.BYTES;
        ALL.set(INT, entry, firms * payoffs.increments[outcome]);
      }
    }
  }

  /** Takes note that the schedule has moved to its next block. */
  final void beginBlock() {
    windowEnd = 0;
  }

  /** Plays a batch from index {@code from}, and at most up to {@code to}. Returns where it ends. */
  final int play(int from, int to) {
    if (from >= windowEnd) {
      moveWindow(from);
    }
    try {
      return playBatch(from, Math.min(to, windowEnd));
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /**
   * Plays until a period needs a marked row, the queue may be full, or index {@code to} is reached.
   * It throws nothing, but calls a method handle.
   */
  abstract int playBatch(int from, int to) throws Throwable;

  /** 0 if an update has stayed strictly on one side of its threshold, and else 1. */
  static long crossed(double old, double fresh, double threshold) {
    double clearance = (old - threshold) * (fresh - threshold) - Double.MIN_NORMAL;
    return Double.doubleToRawLongBits(clearance) >>> 63;
  }

  private void moveWindow(int at) {
    int start = at & -WINDOW;
    int length = Math.min(WINDOW, schedule.length() - start);
    windowEnd = start + length;
    int rounds = length / layout.table().states().turns();
    MemorySegment.copy(
        schedule.choices(), start, ALL, LONG, choices, (layout.pairs() - 1) * WINDOW + rounds);
    MemorySegment.copy(schedule.shocks(), 0, ALL, INT, shocks, schedule.shocks().length);
  }
}
