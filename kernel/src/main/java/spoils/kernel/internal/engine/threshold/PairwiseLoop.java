package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandles;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.random.Choices;
import spoils.kernel.internal.random.GeneralSchedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.table.SlotHeader;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.table.UpdateRule;

/** The loop for any number of firms, which it takes pair by pair. */
final class PairwiseLoop extends Loop {
  private static final Layout LAYOUT = Specialisation.shape(MethodHandles.lookup(), Layout.class);
  private static final int FIRMS = LAYOUT.firms();
  private static final int PAIRS = LAYOUT.pairs();
  private static final int ROW_BYTES = LAYOUT.rowBytes();
  private static final long ROW_SCALE = 2L * ROW_BYTES / Long.BYTES;
  private static final long HEADERS = LAYOUT.headers();
  private static final long POLICIES = LAYOUT.policies();
  private static final long CONSTANTS = LAYOUT.constants();
  private static final long QUEUE = LAYOUT.queue();

  /** The offset of a state for each unit of this period's signal: 0 with no memory. */
  private static final int REMEMBERED = Layout.offset(PAIRS * LAYOUT.states().placeValue(1));

  /** The same for the signal of the period before. */
  private static final int CARRIED = Layout.offset(PAIRS * LAYOUT.states().placeValue(2));

  // The fields of a pair's constants, which lie off the heap to spare the checks of an array. The
  // first is a long, and each of the others is a double for either firm.
  private static final int TO_JOINT = 0;
  private static final int ONE_MINUS_ALPHAS = 8;
  private static final int ALPHAS = 24;
  private static final int ALPHA_DELTAS = 40;
  private static final int PAIR_BYTES = 64;
  static final int CONSTANTS_BYTES = StageGame.MAX_FIRMS / 2 * PAIR_BYTES;

  private final int[] shocks;
  private final double[] profits;
  private final int[] signals;

  PairwiseLoop(
      QTable table, GeneralSchedule schedule, Scenario scenario, Payoffs payoffs, int firstState) {
    super(table, firstState);
    StageGame game = scenario.game();
    shocks = schedule.shocks();
    profits = payoffs.profits;
    signals = payoffs.signals;
    for (int firm = 0; firm < FIRMS; firm++) {
      UpdateRule rule = UpdateRule.of(scenario.agent(firm).learner());
      long pair = table.constants() + (long) (firm / 2) * PAIR_BYTES;
      RawMemory.set(pair + ONE_MINUS_ALPHAS, firm % 2, rule.oneMinusAlpha());
      RawMemory.set(pair + ALPHAS, firm % 2, rule.alpha());
      RawMemory.set(pair + ALPHA_DELTAS, firm % 2, rule.alphaDelta());
      if (firm % 2 == 0) {
        int partnerStride = firm + 1 < FIRMS ? game.stride(firm + 1) : 0;
        ALL.set(LONG, pair + TO_JOINT, weights(game.stride(firm), partnerStride));
      }
    }
  }

  @Override
  int playBatch(long[] choices, int from, int until) {
    int to = Math.min(until, from + ScanQueue.CAPACITY / PAIRS);
    long base = this.base & ADDRESS;

    int state = Layout.offset(PAIRS * this.state);
    int nextBase = this.nextBase;
    int queued = 0;
    int at = from;
    do {
      // Written out, since C2 would not unroll a loop here.
      int joint =
          jointPart(base, choices, 0, state, at)
              + (PAIRS > 1 ? jointPart(base, choices, 1, state, at) : 0)
              + (PAIRS > 2 ? jointPart(base, choices, 2, state, at) : 0);
      int outcome = LAYOUT.shocks() == 1 ? joint : shocks[at] * LAYOUT.joints() + joint;
      int signal = LAYOUT.actionsObserved() ? joint : signals[outcome];
      int next = nextBase + signal * REMEMBERED;
      if (marks(base, state) != 0 || marks(base, next) != 0) {
        break;
      }
      for (int pair = 0; pair < PAIRS; pair++) {
        long here = (state + pair * Long.BYTES) & LOW_WORD;
        long there = (next + pair * Long.BYTES) & LOW_WORD;
        long own = base + CONSTANTS + (long) pair * PAIR_BYTES;
        long header = base + HEADERS + SlotHeader.SCALE * here;
        long actions =
            Choices.apply(
                choices[pair * GeneralSchedule.BLOCK + at], ALL.get(LONG, base + POLICIES + here));
        long greedy = ALL.get(LONG, base + POLICIES + there);
        ALL.set(
            LONG,
            base + QUEUE + (queued & LOW_WORD) * ScanQueue.ITEM_BYTES + ScanQueue.TAG,
            ((at + 1L) << Integer.SIZE) | here);

        int crossed = 0;
        for (int lane = 0; lane < 2 && 2 * pair + lane < FIRMS; lane++) {
          long rows = base + (long) lane * ROW_BYTES;
          long rule = own + (long) lane * Double.BYTES;
          long action = (actions >>> (lane * Integer.SIZE)) & LOW_WORD;
          long best = (greedy >>> (lane * Integer.SIZE)) & LOW_WORD;
          long entry = rows + here * ROW_SCALE + action * Double.BYTES;
          double old = ALL.get(DOUBLE, entry);
          double nextValue = ALL.get(DOUBLE, rows + there * ROW_SCALE + best * Double.BYTES);
          double fresh =
              ALL.get(DOUBLE, rule + ONE_MINUS_ALPHAS) * old
                  + ALL.get(DOUBLE, rule + ALPHAS) * profits[outcome * FIRMS + 2 * pair + lane]
                  + ALL.get(DOUBLE, rule + ALPHA_DELTAS) * nextValue;
          ALL.set(DOUBLE, entry, fresh);
          double threshold =
              ALL.get(DOUBLE, header + SlotHeader.THRESHOLDS + (long) lane * Double.BYTES);
          double clearance = (old - threshold) * (fresh - threshold) - Double.MIN_NORMAL;
          crossed |= (int) (Double.doubleToRawLongBits(clearance) >>> 63) << lane;
        }
        ALL.set(INT, header + SlotHeader.CROSSED, crossed);
        queued += -crossed >>> 31;
      }
      state = next;
      nextBase = signal * CARRIED;
      at = (at + 1) & (2 * GeneralSchedule.BLOCK - 1);
    } while (at < to);
    this.state = state / Layout.offset(PAIRS);
    this.nextBase = nextBase;
    this.queued = queued;
    return at;
  }

  /** What the actions of one pair add to the joint action. */
  private static int jointPart(long base, long[] choices, int pair, int state, int at) {
    long greedy = ALL.get(LONG, base + POLICIES + (state & LOW_WORD) + Layout.offset(pair));
    long actions = Choices.apply(choices[pair * GeneralSchedule.BLOCK + at], greedy);
    long weights = ALL.get(LONG, base + CONSTANTS + (long) pair * PAIR_BYTES + TO_JOINT);
    return (int) ((actions * weights) >>> Integer.SIZE);
  }

  /** Not 0 if any row of a state waits to be scanned. */
  private static int marks(long base, int state) {
    long first = base + HEADERS + SlotHeader.SCALE * (state & LOW_WORD) + SlotHeader.CROSSED;
    return ALL.get(INT, first)
        | (PAIRS > 1 ? ALL.get(INT, first + SlotHeader.BYTES) : 0)
        | (PAIRS > 2 ? ALL.get(INT, first + 2 * SlotHeader.BYTES) : 0);
  }
}
