package spoils.kernel;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static spoils.kernel.Memory.ALL;

import java.lang.foreign.Arena;
import java.util.SplittableRandom;

/**
 * Both firms' Q-matrices in one flat off-heap block, reused from run to run by one thread.
 *
 * <p>Each state has a cache line of {@link StateHeader}, then firm 0's row, then firm 1's. Rows are
 * padded with −∞ to whole cache lines, so vectors of any width cover them with no tail. After the
 * last state comes α times each firm's profit, a pair for every joint action.
 */
final class QMatrices implements AutoCloseable {
  static final int LINE = 64;
  static final int PAIR = 2 * Double.BYTES;
  static final double RANDOM_START_CEILING = 1e-7;

  private final Thread owner = Thread.currentThread();
  private Arena arena = Arena.ofConfined();
  private boolean closed;
  private long capacity;
  private long base;
  private int rowBytes;
  private long rewards;

  static int rowBytes(int actions) {
    return Math.ceilDiv(actions * Double.BYTES, LINE) * LINE;
  }

  static long bytes(int actions, int memory) {
    long states = Math.powExact((long) actions, 2 * memory);
    return states * (LINE + 2L * rowBytes(actions)) + (long) actions * actions * PAIR;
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
    long bytes = bytes(game.actions(), experiment.memory());
    if (bytes > capacity) {
      capacity = 0;
      arena.close();
      arena = Arena.ofConfined();
      base = arena.allocate(bytes, 2 * LINE).address();
      capacity = bytes;
    }
    rowBytes = rowBytes(game.actions());
    rewards = header(experiment.states());
    long at = rewards;
    for (int first = 0; first < game.actions(); first++) {
      for (int second = 0; second < game.actions(); second++) {
        for (int firm = 0; firm < 2; firm++, at += Double.BYTES) {
          set(at, experiment.learner(firm).alpha() * game.profit(firm, first, second));
        }
      }
    }
  }

  /** Writes the starting Q-values: firm 0's matrix row by row, then firm 1's. */
  void fill(Experiment experiment, SplittableRandom random) {
    int actions = experiment.game().actions();
    int states = experiment.states();
    for (int firm = 0; firm < 2; firm++) {
      for (int state = 0; state < states; state++) {
        for (int action = 0; action < rowBytes / Double.BYTES; action++) {
          double value;
          if (action >= actions) {
            value = Double.NEGATIVE_INFINITY;
          } else if (experiment.initialQ() == InitialQ.RANDOM) {
            value = RANDOM_START_CEILING * Draws.unit(random);
          } else if (state == 0) {
            value = valueAgainstUniformRival(experiment, firm, action);
          } else {
            value = get(entry(firm, 0, action));
          }
          set(entry(firm, state, action), value);
        }
      }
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

  int stateBytes() {
    return LINE + 2 * rowBytes;
  }

  /** The address of the table of α × profit. */
  long rewards() {
    return rewards;
  }

  /** The address at which the block of {@code state} starts. */
  long header(int state) {
    return base + (long) state * stateBytes();
  }

  /** The state whose block starts at {@code header}. */
  int state(long header) {
    return (int) ((header - base) / stateBytes());
  }

  long entry(int firm, int state, int action) {
    return header(state) + LINE + (long) firm * rowBytes + (long) action * Double.BYTES;
  }

  // Every address is aligned by construction; the UNALIGNED layout only spares the JVM checking so.
  static double get(long address) {
    return ALL.get(JAVA_DOUBLE_UNALIGNED, address);
  }

  static void set(long address, double value) {
    ALL.set(JAVA_DOUBLE_UNALIGNED, address, value);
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
