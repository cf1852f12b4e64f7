package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.engine.threshold.LoopLayout.WINDOW;
import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.CHAR;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Scenario;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.table.StateTable;

/**
 * The hot code of a {@link Loop}. It is only ever loaded as a {@link Specialisation}.
 *
 * <p>Once compiled, a batch makes no call, so its values stay in registers. It asks neither who
 * explores nor who crosses: all periods run the same instructions. The six possible firms are
 * written out, since C2 would not unroll a loop over them, and those that a game lacks vanish.
 */
final class SpecialisedLoop extends Loop {
  private static final Shape SHAPE = Specialisation.shape(MethodHandles.lookup(), Shape.class);
  private static final @Nullable Sizes FIXED = SHAPE.sizes();
  private static final int FIRMS = SHAPE.firms();
  private static final boolean COMMON = SHAPE.common();
  private static final boolean LOOKS_UP = SHAPE.looksUp();
  private static final int LEARNERS = SHAPE.learners();
  private static final int PLANNERS = SHAPE.planners();
  private static final boolean COPIED = SHAPE.copiesPayoffs();
  private static final double[] NO_PROFITS = {};
  private static final int[] NO_INCREMENTS = {};

  /** The number of sets of firms. A set has a bit for each, from the lowest up. */
  private static final int SETS = 1 << FIRMS;

  /** At place × SETS + set, the firm at that place: the set 0b101 has firm 0, and then firm 2. */
  private static final long[] MEMBERS =
      IntStream.range(0, FIRMS * SETS)
          .mapToLong(
              at -> Integer.numberOfTrailingZeros(Integer.expand(1 << (at / SETS), at % SETS)))
          .toArray();

  /** The weight of this period's increment in the next state: 0 with no memory. */
  private static final int REMEMBERED = Math.min(SHAPE.remembered(), 1);

  /** Whether the increment stays a period longer, and no state table carries it. */
  private static final boolean CARRIES = COMMON && SHAPE.remembered() == 2;

  /** Whether the state table has a part of the next state. */
  private static final boolean KNOWN = !COMMON && (SHAPE.held() || SHAPE.remembered() > 1);

  /**
   * Whether a period only notes who has crossed, and their rows are queued after the batch. Finding
   * the rows of several firms with views of their own would be a sixth of each period.
   */
  private static final boolean NOTES = !COMMON && FIRMS > 2;

  // A note is the state, an int, and then these two chars.
  private static final int NOTED_INDEX = 4;
  private static final int NOTED_CROSSERS = 6;

  /**
   * The firms' code is called through handles so that C2 inlines it late. While it parses a method,
   * it stops inlining at 18,000 nodes, which is about two dozen accesses to raw memory, and leaves
   * calls in the loop. What it inlines afterwards has no such limit, but each method must still
   * stay within 325 bytes of bytecode, or play takes twice as long.
   */
  private static final MethodHandle ACTION =
      Specialisation.method(MethodHandles.lookup(), "action");

  private static final MethodHandle MARKED =
      Specialisation.method(MethodHandles.lookup(), "marked");

  private static final MethodHandle UPDATE =
      Specialisation.method(MethodHandles.lookup(), "update");

  /**
   * The next state, before this period's increment is added. Only memory 2 spends a register on it.
   */
  private int carried;

  private final Sizes sizes;

  SpecialisedLoop(
      LoopLayout layout,
      Sizes sizes,
      QTable table,
      Scenario scenario,
      Schedule schedule,
      Payoffs payoffs,
      int firstState) {
    super(layout, table, scenario, schedule, payoffs, firstState);
    carried = FIRMS * layout.table().states().carry(firstState);
    this.sizes = sizes;
  }

  @Override
  int playBatch(int from, int until) throws Throwable {
    int to = Math.min(until, from + ScanQueue.CAPACITY / FIRMS);
    long base = this.base & ADDRESS;
    double[] factors = this.factors;
    Sizes sizes = FIXED != null ? FIXED : this.sizes;
    long weight0 = sizes.weights().get(0);
    long weight1 = FIRMS == 2 ? FIRMS : sizes.weights().get(1);
    long weight2 = FIRMS <= 3 ? FIRMS : sizes.weights().get(2);
    long weight3 = FIRMS <= 4 ? FIRMS : sizes.weights().get(3);
    long weight4 = FIRMS <= 5 ? FIRMS : sizes.weights().get(4);
    // A local takes a register even where it is never read, unless it is a constant.
    double[] profits = COPIED ? NO_PROFITS : payoffs.profits;
    int[] increments = COPIED || !LOOKS_UP ? NO_INCREMENTS : payoffs.increments;
    MethodHandle action = ACTION;
    MethodHandle marked = MARKED;
    MethodHandle update = UPDATE;
    int state = FIRMS * this.state;
    int queued = 0;
    int at = from;
    do {
      long here = state & LOW_WORD;
      long index = at & (WINDOW - 1);
      long a0 = (long) action.invokeExact(0, sizes, base, here, index);
      long a1 = (long) action.invokeExact(1, sizes, base, here, index);
      long a2 = (long) action.invokeExact(2, sizes, base, here, index);
      long a3 = (long) action.invokeExact(3, sizes, base, here, index);
      long a4 = (long) action.invokeExact(4, sizes, base, here, index);
      long a5 = (long) action.invokeExact(5, sizes, base, here, index);
      long joint =
          (a0 * weight0 + a1 * weight1 + a2 * weight2 + a3 * weight3 + a4 * weight4 + a5 * FIRMS)
              & LOW_WORD;
      long drawn =
          !SHAPE.shocked() ? 0 : ALL.get(INT, base + index * Integer.BYTES + sizes.shocks());
      long decided = SHAPE.decided() ? lookUp(sizes, base, here, StateTable.OUTCOME) : 0;
      long outcome =
          (decided + (SHAPE.held() ? 0 : drawn * sizes.shockWeight()) + joint) & LOW_WORD;
      long increment =
          !LOOKS_UP
              ? joint
              : COPIED
                  ? ALL.get(INT, base + outcome * Character.BYTES + sizes.increments())
                  : FIRMS * increments[(int) outcome / FIRMS];
      long known = KNOWN ? lookUp(sizes, base, here, StateTable.NEXT) : CARRIES ? carried : 0;
      long next =
          (known + (COMMON ? 0 : drawn * sizes.drawnWeight()) + increment * REMEMBERED) & LOW_WORD;
      if ((int) marked.invokeExact(sizes, base, here, next) != 0) {
        break;
      }
      // The mask keeps C2 from unrolling a loop that mostly ends within a few turns.
      at = (at + 1) & 0xFFFF;
      if (NOTES) {
        // Written before the updates, these leave their registers to them.
        ALL.set(INT, note(sizes, base, queued), state);
        ALL.set(CHAR, note(sizes, base, queued) + NOTED_INDEX, (char) at);
      }
      long c0 =
          (long)
              update.invokeExact(0, a0, here, outcome, next, index, sizes, base, factors, profits);
      long c1 =
          (long)
              update.invokeExact(1, a1, here, outcome, next, index, sizes, base, factors, profits);
      long c2 =
          (long)
              update.invokeExact(2, a2, here, outcome, next, index, sizes, base, factors, profits);
      long c3 =
          (long)
              update.invokeExact(3, a3, here, outcome, next, index, sizes, base, factors, profits);
      long c4 =
          (long)
              update.invokeExact(4, a4, here, outcome, next, index, sizes, base, factors, profits);
      long c5 =
          (long)
              update.invokeExact(5, a5, here, outcome, next, index, sizes, base, factors, profits);
      int crossings = (int) (c0 + c1 + c2 + c3 + c4 + c5);
      if (COMMON) {
        ALL.set(CHAR, base + here * sizes.policyStride() + sizes.marks(), (char) crossings);
      }
      if (SHAPE.tallied()) {
        long count = base + outcome * (Double.BYTES / 2) + sizes.queue() + ScanQueue.BYTES;
        ALL.set(LONG, count, ALL.get(LONG, count) + 1);
      }
      // Of two firms, the first decides the order alone.
      long crossers = FIRMS == 2 ? c0 : c0 + 2 * c1 + 4 * c2 + 8 * c3 + 16 * c4 + 32 * c5;
      if (NOTES) {
        ALL.set(CHAR, note(sizes, base, queued) + NOTED_CROSSERS, (char) crossers);
        queued += ((int) crossers + SETS - 1) >> FIRMS;
      } else {
        long tag = ((long) at << Integer.SIZE) + (COMMON ? here : 0);
        long end = base + (queued & LOW_WORD) * Long.BYTES;
        enqueue(0, tag, crossers, end, sizes, base, here);
        enqueue(1, tag, crossers, end, sizes, base, here);
        enqueue(2, tag, crossers, end, sizes, base, here);
        enqueue(3, tag, crossers, end, sizes, base, here);
        enqueue(4, tag, crossers, end, sizes, base, here);
        enqueue(5, tag, crossers, end, sizes, base, here);
        queued += crossings;
      }
      state = (int) next;
      if (CARRIES) {
        carried = (int) increment * sizes.carried();
      }
      // Assigned in the loop, the handles are no constants until C2 has parsed it. See ACTION.
      action = ACTION;
      marked = MARKED;
      update = UPDATE;
    } while (at < to);
    this.state = state / FIRMS;
    this.queued = NOTES && queued > 0 ? enqueueNoted(queued) : queued;
    return at;
  }

  /** A field of a state in the {@link StateTable}. */
  private static long lookUp(Sizes sizes, long base, long state, long field) {
    return ALL.get(INT, base + state * StateTable.STRIDE + sizes.stateTable() + field) & LOW_WORD;
  }

  private static long view(long firm, Sizes sizes, long base, long state) {
    return COMMON ? state : lookUp(sizes, base, state, StateTable.VIEWS + firm * Integer.BYTES);
  }

  /** Not 0 if a row that this period needs still waits to be scanned. */
  @SuppressWarnings("UnusedMethod") // A handle calls it.
  private static int marked(Sizes sizes, long base, long here, long next) {
    return marks(0, sizes, base, here, next)
        | marks(1, sizes, base, here, next)
        | marks(2, sizes, base, here, next)
        | marks(3, sizes, base, here, next)
        | marks(4, sizes, base, here, next)
        | marks(5, sizes, base, here, next);
  }

  private static int marks(int firm, Sizes sizes, long base, long here, long next) {
    if (COMMON ? firm > 0 : !among(LEARNERS, firm)) {
      return 0;
    }
    return ALL.get(
            CHAR,
            base
                + view(firm, sizes, base, here) * sizes.policyStride()
                + sizes.marks()
                + (long) firm * sizes.policyStride())
        | ALL.get(
            CHAR,
            base
                + view(firm, sizes, base, next) * sizes.policyStride()
                + sizes.marks()
                + (long) firm * sizes.policyStride());
  }

  private static boolean among(int firms, int firm) {
    return ((firms >> firm) & 1) != 0;
  }

  /** What a firm plays in this period. */
  @SuppressWarnings("UnusedMethod") // A handle calls it.
  private static long action(int firm, Sizes sizes, long base, long here, long index) {
    if (firm >= FIRMS) {
      return 0;
    }
    return among(PLANNERS, firm)
        ? ALL.get(CHAR, base + sizes.plans() + firm * 2L)
        : choice(firm, sizes, base, view(firm, sizes, base, here), index);
  }

  /** {@code Choices.apply} for one firm, with each half of its lane read on its own. */
  private static long choice(int firm, Sizes sizes, long base, long view, long index) {
    long plane = sizes.choices() + (long) (firm / 2) * WINDOW * Long.BYTES;
    long lane = base + index * Long.BYTES + plane + (firm & 1L) * Integer.BYTES;
    return (greedy(firm, sizes, base, view) & ALL.get(LONG, lane))
        + ALL.get(CHAR, lane + Character.BYTES);
  }

  private static long greedy(int firm, Sizes sizes, long base, long view) {
    return ALL.get(
        CHAR,
        base + view * sizes.policyStride() + sizes.policies() + (long) firm * sizes.policyStride());
  }

  /**
   * The value that a firm learns from: its best next one, or that which a SARSA firm draws here.
   */
  private static double nextValue(int firm, Sizes sizes, long base, long next, long index) {
    long view = view(firm, sizes, base, next);
    long action =
        among(PLANNERS, firm)
            ? choice(firm, sizes, base, view, index)
            : greedy(firm, sizes, base, view);
    if (among(PLANNERS, firm)) {
      ALL.set(CHAR, base + sizes.plans() + firm * 2L, (char) action);
    }
    return ALL.get(
        DOUBLE,
        base + view * sizes.rowBytes() + action * Double.BYTES + (long) firm * sizes.rowBytes());
  }

  /** Updates a firm's played value. Returns 1 if that has crossed its threshold, and else 0. */
  @SuppressWarnings("UnusedMethod") // A handle calls it.
  private static long update(
      int firm,
      long action,
      long here,
      long outcome,
      long next,
      long index,
      Sizes sizes,
      long base,
      double[] factors,
      double[] profits) {
    if (!among(LEARNERS, firm)) {
      return 0;
    }
    long view = view(firm, sizes, base, here);
    double nextValue = nextValue(firm, sizes, base, next, index);
    long entry =
        base + view * sizes.rowBytes() + action * Double.BYTES + (long) firm * sizes.rowBytes();
    double old = ALL.get(DOUBLE, entry);
    double reward =
        COPIED
            ? ALL.get(DOUBLE, base + outcome * Double.BYTES + sizes.rewards() + firm * 8L)
            : factors[3 * firm + 1] * profits[(int) outcome + firm];
    // This is UpdateRule, term for term.
    double fresh = factors[3 * firm] * old + reward + factors[3 * firm + 2] * nextValue;
    double threshold =
        ALL.get(
            DOUBLE,
            base
                + view * sizes.thresholdStride()
                + sizes.thresholds()
                + (long) firm * sizes.thresholdStride());
    ALL.set(DOUBLE, entry, fresh);
    long crossed = crossed(old, fresh, threshold);
    if (!COMMON) {
      ALL.set(
          CHAR,
          base + view * sizes.policyStride() + sizes.marks() + (long) firm * sizes.policyStride(),
          (char) crossed);
    }
    return crossed;
  }

  /**
   * Fills a place past the end of the queue, which then moves by the crossings alone. They decide
   * what is written, and not where: some processors hold back later loads until a store's address
   * is known, and an address that waited for a crossing would cost them a fifth of their speed.
   */
  private static void enqueue(
      int place, long tag, long crossers, long end, Sizes sizes, long base, long here) {
    if (place < FIRMS) {
      long firm = firmAt(place, crossers);
      ALL.set(
          LONG,
          end + place * 8L + sizes.tags(),
          tag + firm + (COMMON ? 0 : view(firm, sizes, base, here)));
    }
  }

  /** Notes lie where a scan will write its keys. */
  private static long note(Sizes sizes, long base, int place) {
    return base + (place & LOW_WORD) * Long.BYTES + sizes.queue() + ScanQueue.BESTS;
  }

  /** Turns notes into tags, and returns their number. */
  private int enqueueNoted(int notes) {
    long base = this.base & ADDRESS;
    Sizes sizes = FIXED != null ? FIXED : this.sizes;
    long queued = 0;
    for (int note = 0; note < notes; note = (note + 1) & 0xFFFF) {
      long address = note(sizes, base, note);
      long here = ALL.get(INT, address) & LOW_WORD;
      long tag = (long) ALL.get(CHAR, address + NOTED_INDEX) << Integer.SIZE;
      long crossers = ALL.get(CHAR, address + NOTED_CROSSERS);
      for (int firm = 0; firm < FIRMS; firm++) {
        long end = base + (queued & LOW_WORD) * Long.BYTES + sizes.tags();
        ALL.set(LONG, end, tag + firm + view(firm, sizes, base, here));
        queued += (crossers >> firm) & 1;
      }
    }
    return (int) queued;
  }

  /** The firm at a place among those that crossed; any number if there are too few. */
  private static long firmAt(int place, long crossers) {
    if (place == FIRMS - 1) {
      return place;
    }
    return FIRMS == 2 ? 1 - crossers : MEMBERS[place * SETS + ((int) crossers & (SETS - 1))];
  }
}
