package spoils.kernel.internal.engine.threshold;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import spoils.kernel.Algorithm;
import spoils.kernel.Scenario;
import spoils.kernel.internal.random.GeneralSchedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.StateTable;

/**
 * What a {@link Loop} is compiled for, and where it keeps its own data, after the table. All of it
 * then lies at constant distances from one address, where each Java array would take two registers
 * and a bounds check.
 *
 * <ol>
 *   <li>a <em>window</em> of the schedule: the choices of each pair of firms, then the shocks;
 *   <li>what firms carry to a later period: a SARSA firm's drawn action, or a {@link LastMove};
 *   <li>the {@link StateTable}, if there is one;
 *   <li>the steps of any {@link GreedyWalk};
 *   <li>the <em>rewards</em>, α × profit, by outcome and firm, or the bare profit for firms that
 *       move in turn, who add up two before α applies;
 *   <li>firms × the increment of the state, an {@code int} at two bytes for each reward before it.
 * </ol>
 *
 * @param learners a bit for each firm that learns, from the lowest up
 * @param planners the same for those that use SARSA
 * @param viewSteps those of each firm, if they move in turn
 */
record LoopLayout(Layout table, int learners, int planners, List<ViewSteps> viewSteps) {
  /** The periods in a window. */
  static final int WINDOW = GeneralSchedule.BLOCK;

  /** A copy of payoffs as small as this is always made. */
  private static final int SMALL_PAYOFFS = 32 << 10;

  /** The same with several situations, whose payoffs outgrow the Q-values however few those are. */
  private static final int SMALL_SITUATED = 8 << 20;

  static LoopLayout of(Scenario scenario) {
    return new LoopLayout(
        Layout.of(scenario),
        firmsThat(Algorithm::learns, scenario),
        firmsThat(Algorithm::choosesAhead, scenario),
        scenario.alternating()
            ? List.of(ViewSteps.of(scenario, 0), ViewSteps.of(scenario, 1))
            : List.of());
  }

  int pairs() {
    return Math.ceilDiv(table.firms(), 2);
  }

  long choices() {
    return table.end();
  }

  /** A line is spare before them, since the loop reads a {@code long} at the last firm's lane. */
  long shocks() {
    return choices() + (long) pairs() * WINDOW * Long.BYTES + Layout.CACHE_LINE;
  }

  long plans() {
    return shocks() + (table.shocks() > 1 ? WINDOW * Integer.BYTES : 0);
  }

  long stateTable() {
    return plans() + 2 * LastMove.BYTES;
  }

  /** Whether quiet play is a {@link GreedyWalk}. */
  boolean walks() {
    return table.states().turns() > 1
        && learners == 0b11
        && table.shocks() > 1
        && !table.states().looksUp()
        && table.end() < GreedyWalk.LARGEST_TABLE;
  }

  long steps() {
    return stateTable() + StateTable.bytes(table);
  }

  long rewards() {
    return steps() + (walks() ? walkBytes() : 0);
  }

  long increments() {
    return rewards() + table.outcomes() * table.firms() * Double.BYTES;
  }

  /**
   * Whether the rewards and increments are there. They make play a tenth faster, but where they
   * would outgrow a run's allowance of memory, the loop reads the payoffs that all threads share.
   * Firms that move in turn always have them, since their state table is about as large.
   */
  boolean copiesPayoffs() {
    long allowance = (long) Scenario.bytes(table.firms(), table.mostActions(), table.views());
    return table.states().turns() > 1
        || table.queue() + payoffBytes()
            <= allowance + (table.states().situations() > 1 ? SMALL_SITUATED : SMALL_PAYOFFS);
  }

  long extraBytes() {
    return rewards() - table.end() + (copiesPayoffs() ? payoffBytes() : 0);
  }

  private long walkBytes() {
    return (long) table.states().size() * GreedyWalk.STEP_BYTES;
  }

  private long payoffBytes() {
    return increments()
        - rewards()
        + (table.states().looksUp() ? table.outcomes() * table.firms() * Character.BYTES : 0);
  }

  private static int firmsThat(Predicate<Algorithm> holds, Scenario scenario) {
    return IntStream.range(0, scenario.game().firms())
        .map(firm -> holds.test(scenario.algorithm(firm)) ? 1 << firm : 0)
        .sum();
  }
}
