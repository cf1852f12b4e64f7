package spoils.kernel.internal.engine.row;

import java.util.ArrayList;
import java.util.List;
import spoils.kernel.Algorithm;
import spoils.kernel.Scenario;
import spoils.kernel.internal.engine.TunedEngine;
import spoils.kernel.internal.engine.WeightCache;
import spoils.kernel.internal.random.GeneralSchedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.StateTable;
import spoils.kernel.internal.vectorization.RowOperations;
import spoils.kernel.internal.vectorization.VectorizationProvider;

/**
 * What the code of a {@link RowEngine} is compiled for, and where it keeps its data, after the
 * table. All of that then lies at constant distances from one address, where each Java array would
 * take two loads and a bounds check at every use.
 *
 * <ol>
 *   <li>the {@link StateTable}, if there is one;
 *   <li>the shocks of the schedule's block, and the choices of each pair of firms;
 *   <li>each {@link Firm}'s own data.
 * </ol>
 */
record RowLayout(Layout table, List<Firm> firms) {
  private static final long PLANE_BYTES = (long) GeneralSchedule.BLOCK * Long.BYTES;

  /** Beyond this many bytes, reading a firm's cached weights costs about what it saves. */
  private static final long MOST_CACHED_BYTES = 1 << 19;

  /** A copy of so few rewards is always made. */
  private static final int SMALL_REWARDS = 1 << 15;

  /**
   * The sizes and rules of one firm, and where its data lie.
   *
   * @param start the distance of its data from the table's start
   */
  record Firm(
      Layout table,
      int number,
      RowOperations operations,
      int views,
      boolean boltzmann,
      boolean updatesAll,
      boolean sarsa,
      boolean learns,
      long start) {
    int actions() {
      return table.actions().get(number);
    }

    int length() {
      return Layout.rowLength(actions());
    }

    /**
     * The entries of the game in its <em>own order</em>, for one case. Its own action is the last
     * digit of a joint action there, and is padded as its rows are. What each of its actions would
     * earn then lies side by side, for vectors to read.
     */
    int width() {
      return table.joints() / actions() * length();
    }

    /** Whether the states that a row's actions lead to lie side by side in that order. */
    boolean inOrder() {
      return updatesAll
          && table.commonView()
          && table.states().history().memory() > 0
          && !table.states().looksUp();
    }

    /**
     * Whether it has all its <em>rewards</em>, α × profit, in that order. Where they would outgrow
     * its Q-values, it gathers those of each period.
     */
    boolean copiesRewards() {
      return updatesAll
          && table.outcomes() / actions() <= Math.max(views, SMALL_REWARDS / length());
    }

    /** Whether it has a {@link WeightCache}. */
    boolean cached() {
      return boltzmann
          && !updatesAll
          && (long) views * WeightCache.bytes(actions()) <= MOST_CACHED_BYTES;
    }

    /** The three factors of its {@link UpdateRule}. */
    long factors() {
      return start;
    }

    /** The action that a SARSA firm has drawn for the next period. */
    long planned() {
      return start + 3 * Double.BYTES;
    }

    /** Room for the running sums of one row's weights. */
    long sums() {
      return start + Layout.CACHE_LINE;
    }

    /** A Boltzmann firm's scale in each period of the block. */
    long scales() {
      return sums() + (long) length() * Long.BYTES;
    }

    /** The same for its draws. */
    long draws() {
      return scales() + (boltzmann ? PLANE_BYTES : 0);
    }

    /** The best values again, if {@link #inOrder}; otherwise room to gather those of one row. */
    long nextValues() {
      return draws() + (boltzmann ? PLANE_BYTES : 0);
    }

    /** All of them, or room for those of one row. */
    long rewards() {
      long entries = inOrder() ? (long) table.states().history().carriedSize() * width() : length();
      return nextValues() + entries * Double.BYTES;
    }

    /**
     * For each view, its best value. Cached weights follow, or the view's place among the {@link
     * #nextValues}.
     */
    long records() {
      long entries = copiesRewards() ? (long) table.cases() * width() : length();
      return rewards() + entries * Double.BYTES;
    }

    long recordBytes() {
      return cached() ? WeightCache.bytes(actions()) : (inOrder() ? 2 : 1) * Double.BYTES;
    }

    long end() {
      return Math.ceilDiv(records() + views * recordBytes(), Layout.CACHE_LINE) * Layout.CACHE_LINE;
    }
  }

  static RowLayout of(Scenario scenario, VectorizationProvider provider) {
    Layout table = Layout.of(scenario);
    List<Firm> firms = new ArrayList<>();
    long start = choices(table) + Math.ceilDiv(table.firms(), 2) * PLANE_BYTES;
    for (int firm = 0; firm < table.firms(); firm++) {
      Algorithm algorithm = scenario.algorithm(firm);
      firms.add(
          new Firm(
              table,
              firm,
              provider.operations(Layout.rowLength(scenario.game().actions(firm))),
              scenario.views(firm),
              scenario.exploration(firm).isBoltzmann(),
              TunedEngine.updatesAll(algorithm),
              algorithm.choosesAhead(),
              algorithm.learns(),
              start));
      start = firms.getLast().end();
    }
    return new RowLayout(table, List.copyOf(firms));
  }

  static long shocks(Layout table) {
    return table.end() + StateTable.bytes(table);
  }

  static long choices(Layout table) {
    return shocks(table) + GeneralSchedule.BLOCK * Integer.BYTES;
  }

  /** The {@code Choices} lane of a firm in the block's first round. */
  static long lane(Layout table, int firm) {
    return choices(table) + firm / 2 * PLANE_BYTES + firm % 2L * Integer.BYTES;
  }

  long extraBytes() {
    return firms.getLast().end() - table.end();
  }
}
