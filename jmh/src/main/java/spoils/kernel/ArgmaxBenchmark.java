package spoils.kernel;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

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
  private QMatrices matrices;
  private Ranking scalar;
  private Ranking vector;

  @Setup
  public void fill() {
    Experiment experiment =
        Experiment.of(new Game(actions, (_, _, _) -> 1), new Learner(0.15, 1, 0));
    SplittableRandom random = new SplittableRandom(1);
    matrices = new QMatrices();
    matrices.shape(experiment);
    matrices.fill(experiment, random);
    for (int row = 0; row < ROWS; row++) {
      int state = random.nextInt(Math.min(experiment.states(), 256));
      states[row] = state;
      for (int action = 0; action < actions; action++) {
        QMatrices.set(matrices.entry(0, state, action), random.nextDouble());
        QMatrices.set(matrices.entry(1, state, action), random.nextDouble());
      }
    }
    scalar = new Ranking(new ScalarScanner(), experiment, matrices);
    vector = new Ranking(new VectorScanner(), experiment, matrices);
  }

  @TearDown
  public void free() {
    matrices.close();
  }

  /** The textbook's loop, which finds the best action but no threshold. */
  @Benchmark
  @OperationsPerInvocation(ROWS)
  public int plain() {
    int sum = 0;
    for (int state : states) {
      sum += QMatrices.argmax(matrices.entry(0, state, 0), actions);
      sum += QMatrices.argmax(matrices.entry(1, state, 0), actions);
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
      long item = matrices.queue();
      for (int i = first; i < first + BATCH; i++, item += ScanQueue.ITEM_BYTES) {
        Memory.ALL.set(JAVA_LONG_UNALIGNED, item + ScanQueue.TAG, QMatrices.offset(states[i]));
        Memory.ALL.set(JAVA_INT_UNALIGNED, matrices.header(states[i]) + StateHeader.CROSSED, 0b11);
      }
      sum += ranking.rank(matrices.queue(), item);
    }
    return sum;
  }
}
