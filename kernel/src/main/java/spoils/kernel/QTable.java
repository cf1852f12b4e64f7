package spoils.kernel;

import static spoils.kernel.RawMemory.ALL;
import static spoils.kernel.RawMemory.DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;

/**
 * Both firms' Q-table in one flat off-heap block, reused from run to run by one thread.
 *
 * <p>Each state has firm 0's row, then firm 1's. Rows are padded with −∞ to whole cache lines, so
 * vectors of any width cover them with no tail. After the last state's rows come a {@link
 * StateHeader} for each state, the greedy actions of each, α times both profits for every joint
 * action, and the {@link ScanQueue}.
 *
 * <p>A general kernel keeps each pair of its firms as a state of its own here.
 *
 * <p>The greedy actions lie together so that they stay in a near cache. The path of play depends on
 * them alone, and so runs ahead while Q-values are still on their way from memory.
 */
final class QTable implements AutoCloseable {
  static final int LINE = 64;
  static final int PAIR = 2 * Double.BYTES;
  static final double RANDOM_START_CEILING = 1e-7;

  private static final int QUEUE_BYTES = ScanQueue.CAPACITY * ScanQueue.ITEM_BYTES;

  private final Thread owner = Thread.currentThread();
  private Arena arena = Arena.ofConfined();
  private boolean closed;
  private long capacity;
  private long base;
  private int rowBytes;
  private long headers;
  private long policies;
  private long rewards;
  private long queue;

  static int rowBytes(int actions) {
    return Math.ceilDiv(actions * Double.BYTES, LINE) * LINE;
  }

  static long bytes(int actions, int memory) {
    return Math.powExact((long) actions, 2 * memory) * slotBytes(actions)
        + (long) actions * actions * PAIR
        + QUEUE_BYTES;
  }

  /** What two firms need for one state. */
  static long slotBytes(int actions) {
    return Long.BYTES + StateHeader.BYTES + 2L * rowBytes(actions);
  }

  /** Refuses a caller that raw addresses would let read freed or shared memory. */
  void check() {
    if (!Thread.currentThread().equals(owner)) {
      throw new WrongThreadException("a kernel belongs to the thread that opened it");
    }
    if (closed) {
      throw new IllegalStateException("the kernel is closed");
    }
  }

  /** Lays the block out for {@code experiment}, growing it if need be. */
  void shape(Experiment experiment) {
    Game game = experiment.game();
    shape(game.actions(), experiment.states(), (long) game.actions() * game.actions() * PAIR);
    long at = rewards;
    for (int first = 0; first < game.actions(); first++) {
      for (int second = 0; second < game.actions(); second++) {
        for (int firm = 0; firm < 2; firm++, at += Double.BYTES) {
          set(at, experiment.learner(firm).alpha() * game.profit(firm, first, second));
        }
      }
    }
  }

  /** Lays the block out for so many states, with room at {@link #rewards} for a kernel's tables. */
  void shape(int actions, int states, long tableBytes) {
    long bytes = states * slotBytes(actions) + tableBytes + QUEUE_BYTES;
    if (bytes > capacity) {
      capacity = 0;
      arena.close();
      arena = Arena.ofConfined();
      base = arena.allocate(bytes, 2 * LINE).address();
      capacity = bytes;
    }
    rowBytes = rowBytes(actions);
    headers = entry(0, states, 0);
    policies = header(states);
    rewards = policy(states);
    queue = rewards + tableBytes;
  }

  /** Writes the starting Q-values: firm 0's matrix row by row, then firm 1's. */
  void fill(Experiment experiment, SplittableRandom random) {
    int actions = experiment.game().actions();
    int states = experiment.states();
    if (experiment.initialQ() == InitialQ.RANDOM) {
      for (int firm = 0; firm < 2; firm++) {
        for (int state = 0; state < states; state++) {
          long row = entry(firm, state, 0);
          for (int action = 0; action < actions; action++) {
            set(row + (long) action * Double.BYTES, RANDOM_START_CEILING * Draws.unit(random));
          }
          pad(row, actions);
        }
      }
    } else {
      for (int firm = 0; firm < 2; firm++) {
        for (int action = 0; action < actions; action++) {
          set(entry(firm, 0, action), valueAgainstUniformRival(experiment, firm, action));
        }
        pad(entry(firm, 0, 0), actions);
      }
      repeat(base, 2L * rowBytes, states);
    }
  }

  void pad(long row, int actions) {
    for (long at = row + (long) actions * Double.BYTES; at < row + rowBytes; at += Double.BYTES) {
      set(at, Double.NEGATIVE_INFINITY);
    }
  }

  /**
   * Copies the first of {@code count} items over the rest, from a source that stays in the cache.
   */
  static void repeat(long start, long itemBytes, int count) {
    long total = itemBytes * count;
    long largest = Math.ceilDiv(1 << 14, itemBytes) * itemBytes;
    for (long done = itemBytes, step; done < total; done += step) {
      step = Math.min(Math.min(done, largest), total - done);
      MemorySegment.copy(ALL, start, ALL, start + done, step);
    }
  }

  private static double valueAgainstUniformRival(Experiment experiment, int firm, int action) {
    Game game = experiment.game();
    double sum = 0;
    for (int rival = 0; rival < game.actions(); rival++) {
      sum += game.profitAgainst(firm, action, rival);
    }
    return sum / game.actions() / (1 - experiment.learner(firm).delta());
  }

  int rowBytes() {
    return rowBytes;
  }

  /** The distance of a state's rows from the first, over its {@link #offset}. */
  int rowScale() {
    return 2 * rowBytes / Long.BYTES;
  }

  /** The address of the room for a {@link ScanQueue}. */
  long queue() {
    return queue;
  }

  /** The address of the table of α × profit. */
  long rewards() {
    return rewards;
  }

  long header(int state) {
    return headers + (long) state * StateHeader.BYTES;
  }

  /** The address of both greedy actions: one {@code long} with the lanes of {@link Choices}. */
  long policy(int state) {
    return policies + offset(state);
  }

  /** How hot code names a state: by the distance of its {@link #policy} from the first. */
  static int offset(int state) {
    return state * Long.BYTES;
  }

  /**
   * A multiplier that turns two action lanes into the offset of first × actions + second, in the
   * upper word of the product: one multiplication in place of two and their sum.
   */
  static long toJoint(int actions) {
    return (((long) actions << Integer.SIZE) + 1) * Long.BYTES;
  }

  long entry(int firm, int state, int action) {
    return base + (2L * state + firm) * rowBytes + (long) action * Double.BYTES;
  }

  static double get(long address) {
    return ALL.get(DOUBLE, address);
  }

  static void set(long address, double value) {
    ALL.set(DOUBLE, address, value);
  }

  /** The lowest of the best of the first {@code actions} entries at address {@code row}. */
  static int argmax(long row, int actions) {
    int best = 0;
    double highest = get(row);
    for (int action = 1; action < actions; action++) {
      double value = get(row + (long) action * Double.BYTES);
      if (value > highest) {
        highest = value;
        best = action;
      }
    }
    return best;
  }

  @Override
  public void close() {
    if (!closed) {
      check();
      closed = true;
      arena.close();
    }
  }
}
