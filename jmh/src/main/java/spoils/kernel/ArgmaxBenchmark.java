package spoils.kernel;

import static spoils.kernel.RawMemory.INT;
import static spoils.kernel.RawMemory.LONG;

import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import spoils.jmh.Timed;

/**
 * The time to rank both rows of a state, over so many states that no branch predictor can learn
 * them.
 */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ArgmaxBenchmark extends Timed {
  private static final int ROWS = 4096;

  /** About as many states as wait in the queue in a logit run. */
  private static final int BATCH = 8;

  @Param({"8", "16", "21", "40", "100"})
  public int actions;

  private final int[] states = new int[ROWS];
  private QTable table;
  private Ranking scalar;
  private Ranking vector;

  @Setup
  public void fill() {
    Experiment experiment =
        Experiment.of(new Game(actions, (_, _, _) -> 1), new Learner(0.15, 1, 0));
    SplittableRandom random = new SplittableRandom(1);
    table = new QTable();
    table.shape(experiment);
    table.fill(experiment, random);
    for (int row = 0; row < ROWS; row++) {
      int state = random.nextInt(Math.min(experiment.states(), 256));
      states[row] = state;
      for (int action = 0; action < actions; action++) {
        QTable.set(table.entry(0, state, action), random.nextDouble());
        QTable.set(table.entry(1, state, action), random.nextDouble());
      }
    }
    scalar = new Ranking(VectorizationProvider.SCALAR, experiment, table);
    vector = new Ranking(VectorizationProvider.VECTOR, experiment, table);
  }

  @TearDown
  public void free() {
    table.close();
  }

  /** The textbook's loop, which finds the best action but no threshold. */
  @Benchmark
  @OperationsPerInvocation(ROWS)
  public int plain() {
    int sum = 0;
    for (int state : states) {
      sum += QTable.argmax(table.entry(0, state, 0), actions);
      sum += QTable.argmax(table.entry(1, state, 0), actions);
    }
    return sum;
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public int scalar() {
    return rankAll(scalar);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public int vector() {
    return rankAll(vector);
  }

  private int rankAll(Ranking ranking) {
    int sum = 0;
    for (int first = 0; first < ROWS; first += BATCH) {
      long item = table.queue();
      for (int i = first; i < first + BATCH; i++, item += ScanQueue.ITEM_BYTES) {
        RawMemory.ALL.set(LONG, item + ScanQueue.TAG, QTable.offset(states[i]));
        RawMemory.ALL.set(INT, table.header(states[i]) + StateHeader.CROSSED, 0b11);
      }
      sum += ranking.rank(table.queue(), item);
    }
    return sum;
  }
}
