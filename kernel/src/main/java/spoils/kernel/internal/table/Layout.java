package spoils.kernel.internal.table;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.StateSpace;
import spoils.kernel.Views;

/**
 * The sizes of a scenario, and where everything lies in its {@link QTable}. Hot loops are compiled
 * for a layout, and all distances are in bytes from the table's start.
 *
 * <p>A <em>row</em> is one firm in one of its {@link Views}, and has the number view × firms +
 * firm. A table is three arrays by row, and then the {@link ScanQueue} and any {@link Tally}:
 *
 * <ol>
 *   <li>the Q-values, padded with −∞ to whole cache lines, so that vectors of any width cover them
 *       with no tail;
 *   <li>the threshold, a {@code double}, unless that {@linkplain #thresholdInRow lies in the row};
 *   <li>the greedy action, a {@code char}. A second one follows, the <em>mark</em>: the number of
 *       rows that wait to be scanned, among those that share it, as those of a common view do. This
 *       array stays in a near cache. The path of play depends on it alone, and so runs ahead while
 *       Q-values are still on their way from memory.
 * </ol>
 *
 * @param actions the number that each firm has
 * @param views the most that any firm has
 * @param commonView whether every firm's view is the state itself
 * @param tallied whether play is counted
 */
public record Layout(
    List<Integer> actions, StateSpace states, int views, boolean commonView, boolean tallied) {
  public static final int CACHE_LINE = 64;

  /** Up to here, greedy actions fit the first cache however they are spaced. */
  private static final int SMALL_TABLE_ROWS = 2048;

  private static final int FEW_VIEWS = 128;

  public static Layout of(Scenario scenario) {
    StageGame game = scenario.game();
    Views views = scenario.views();
    return new Layout(
        IntStream.range(0, game.firms()).mapToObj(game::actions).toList(),
        views.states(),
        (int) views.most(),
        views.common(),
        scenario.averageLast() > 0);
  }

  /** The entries of a padded row. */
  public static int rowLength(int actions) {
    int aLine = CACHE_LINE / Double.BYTES;
    return Math.ceilDiv(actions, aLine) * aLine;
  }

  public int firms() {
    return actions.size();
  }

  public int joints() {
    return states.joints();
  }

  public int shocks() {
    return states.shocks();
  }

  /** Situations times shocks. An outcome is such a <em>case</em> × joints + joint. */
  public int cases() {
    return states.situations() * shocks();
  }

  public long outcomes() {
    return (long) cases() * joints();
  }

  /** Whether a state decides a part of its period's outcome: the shock, or the situation. */
  public boolean statesDecideCases() {
    return states.shocksHeld() > 0 || states.situations() > 1;
  }

  public boolean hasStateTable() {
    return !commonView || statesDecideCases();
  }

  public int mostActions() {
    return Collections.max(actions);
  }

  /** What one step of a firm's action adds to the joint action. */
  public int stride(int firm) {
    return actions.stream().skip(firm + 1L).reduce(1, Math::multiplyExact);
  }

  public int rows() {
    return views * firms();
  }

  /** All rows are as long as those of the firm with the most actions. */
  public int rowLength() {
    return rowLength(mostActions());
  }

  public long rowBytes() {
    return (long) rowLength() * Double.BYTES;
  }

  /**
   * Whether a row's threshold takes the last entry of its padding. It then comes from memory with
   * the values, and large tables play a fifth faster. In a row of more than two cache lines it
   * would mostly have a line to itself, and gain nothing.
   */
  public boolean thresholdInRow() {
    return mostActions() < rowLength() && rowBytes() <= 2 * CACHE_LINE;
  }

  /** The entries of a row that are values or padding. */
  public int entries() {
    return thresholdInRow() ? rowLength() - 1 : rowLength();
  }

  /** The threshold of row 0. */
  public long thresholds() {
    return thresholdInRow() ? rowBytes() - Double.BYTES : rows() * rowBytes();
  }

  /** The distance from one row's threshold to the next row's. */
  public long thresholdStride() {
    return thresholdInRow() ? rowBytes() : Double.BYTES;
  }

  public long policies() {
    return rows() * (rowBytes() + (thresholdInRow() ? 0 : Double.BYTES));
  }

  /**
   * The distance from one row's greedy action to the next row's. A small table spaces them as its
   * thresholds and rewards, so that one register finds all three and the loop spills none.
   */
  public long policyStride() {
    return rows() <= SMALL_TABLE_ROWS ? Double.BYTES : 2 * Character.BYTES;
  }

  public long marks() {
    return policies() + Character.BYTES;
  }

  /**
   * Whether a row is scanned as soon as it crosses, with no mark. Firms that move in turn with few
   * views would be back at it within a few periods, so waiting would gather no other rows.
   */
  public boolean scansAtOnce() {
    return states.turns() > 1 && views <= FEW_VIEWS;
  }

  /**
   * Whether every kernel scans with scalar code. Play waits for a row that is scanned at once. A
   * vector cannot be read until the update just made has reached the cache, so scalar code is done
   * sooner with a short row. Its keys stay in registers, and it reads no padding.
   */
  public boolean scansOneShortRow() {
    return scansAtOnce() && rowBytes() <= 2 * CACHE_LINE;
  }

  public long queue() {
    return Math.ceilDiv(policies() + rows() * policyStride(), CACHE_LINE) * CACHE_LINE;
  }

  public long tally() {
    return queue() + ScanQueue.BYTES;
  }

  /**
   * The distance from one outcome's count to the next, which is half that of their profits. So one
   * register finds both.
   */
  public long tallyStride() {
    return (long) firms() * Double.BYTES / 2;
  }

  /** Where an engine's own data may start. */
  public long end() {
    long counts = tallied ? tallyStride() * outcomes() : 0;
    return tally() + Math.ceilDiv(counts, CACHE_LINE) * CACHE_LINE;
  }
}
