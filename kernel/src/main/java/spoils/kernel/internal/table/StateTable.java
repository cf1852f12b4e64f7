package spoils.kernel.internal.table;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.StateSpace;
import spoils.kernel.Views;

/**
 * What a hot loop needs to know of each state, worked out once. So one load stands for all the
 * divisions that take a state apart, and the loop is the same whatever the firms observe. Firms
 * with a common view of a market that has one situation need none, and then it is empty.
 *
 * <p>The fields are {@code int}s. A loop numbers states, views and outcomes in steps of one for
 * each firm, so each field is firms times what it stands for.
 */
public final class StateTable {
  /** The bytes of a state, for each firm. */
  public static final int STRIDE = 8;

  /**
   * The next state if the firms that move play action 0, and shock 0 is drawn. Where increments are
   * looked up, that is without this period's.
   */
  public static final int NEXT = 0;

  /** This period's outcome in the same case. */
  public static final int OUTCOME = 4;

  /** Each firm's view. For one that waits for its turn, that is its view of {@link #NEXT}. */
  public static final int VIEWS = 8;

  private StateTable() {}

  /** Some lines are spare at the end, since a loop may read the view of a firm up to 32. */
  public static long bytes(Layout layout) {
    if (!layout.hasStateTable()) {
      return 0;
    }
    long used = (long) layout.states().size() * layout.firms() * STRIDE;
    return (used / Layout.CACHE_LINE + 4) * Layout.CACHE_LINE;
  }

  /** A field of a state, which goes by firms times its number. */
  public static int get(long address, int state, int field) {
    return ALL.get(INT, (address & ADDRESS) + (state & LOW_WORD) * STRIDE + (field & LOW_WORD));
  }

  public static void write(long address, Scenario scenario) {
    StageGame game = scenario.game();
    Views views = scenario.views();
    if (!Layout.of(scenario).hasStateTable()) {
      return;
    }
    StateSpace states = views.states();
    int firms = game.firms();
    for (int state = 0; state < states.size(); state++) {
      long record = address + (long) state * firms * STRIDE;
      int standing = views.transitions().standing(state);
      int next = states.looksUp() ? states.carry(state) : scenario.next(state, standing, 0);
      ALL.set(INT, record + NEXT, firms * next);
      ALL.set(INT, record + OUTCOME, firms * views.transitions().outcome(state, standing, 0));
      for (int firm = 0; firm < firms; firm++) {
        int view = views.view(firm, states.moves(firm, state) ? state : next);
        ALL.set(INT, record + VIEWS + (long) firm * Integer.BYTES, firms * view);
      }
    }
  }
}
