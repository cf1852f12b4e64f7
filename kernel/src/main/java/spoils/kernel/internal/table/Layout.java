package spoils.kernel.internal.table;

import java.util.stream.IntStream;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;

/**
 * The sizes of a scenario, and where everything lies in its {@link QTable}. Hot loops are compiled
 * for a layout, and all distances are in bytes from the table's start.
 *
 * <p>Firms are stored two by two, so that one {@code long} or one vector serves both, and an odd
 * last firm lies beside an idle row. A <em>slot</em> is one such pair in one state. A table holds:
 *
 * <ol>
 *   <li>the two rows of each slot, padded with −∞ to whole cache lines, so that vectors of any
 *       width cover them with no tail;
 *   <li>a {@link SlotHeader} for each slot;
 *   <li>the two greedy actions of each slot, as 32-bit lanes of a {@code long}. They lie together
 *       so that they stay in a near cache. The path of play depends on them alone, and so runs
 *       ahead while Q-values are still on their way from memory;
 *   <li>the constants of the engine's loop;
 *   <li>the {@link ScanQueue}.
 * </ol>
 *
 * @param actions the most that any firm has
 */
public record Layout(
    int firms,
    int actions,
    int joints,
    int shocks,
    boolean actionsObserved,
    StateSpace states,
    long constantsBytes) {
  static final int CACHE_LINE = 64;

  public static Layout of(Scenario scenario, long constantsBytes) {
    StageGame game = scenario.game();
    return new Layout(
        game.firms(),
        IntStream.range(0, game.firms()).map(game::actions).max().orElseThrow(),
        game.joints(),
        game.shocks(),
        game.actionsObserved(),
        StateSpace.of(scenario),
        constantsBytes);
  }

  /** The length of a padded row. */
  public static int rowBytes(int actions) {
    return Math.ceilDiv(actions * Double.BYTES, CACHE_LINE) * CACHE_LINE;
  }

  /** The rows, header and greedy actions of one slot. */
  public static long slotBytes(int actions) {
    return 2L * rowBytes(actions) + SlotHeader.BYTES + Long.BYTES;
  }

  /** How hot code names a slot. Its greedy actions, header and rows lie at multiples of this. */
  public static int offset(int slot) {
    return slot * Long.BYTES;
  }

  public int pairs() {
    return Math.ceilDiv(firms, 2);
  }

  public int slots() {
    return states.size() * pairs();
  }

  public int rowBytes() {
    return rowBytes(actions);
  }

  public long headers() {
    return 2L * slots() * rowBytes();
  }

  public long policies() {
    return headers() + (long) slots() * SlotHeader.BYTES;
  }

  public long constants() {
    return policies() + offset(slots());
  }

  public long queue() {
    return constants() + constantsBytes;
  }
}
