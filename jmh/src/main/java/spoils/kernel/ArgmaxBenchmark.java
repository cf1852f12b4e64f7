package spoils.kernel;

import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import spoils.jmh.Timed;

/** The time to rank one row, over so many rows that no branch predictor can learn them. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ArgmaxBenchmark extends Timed {
  private static final int ROWS = 4096;

  @Param({"8", "16", "21", "40", "100"})
  public int actions;

  private final long[] states = new long[ROWS];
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
      states[row] = matrices.header(state);
      for (int action = 0; action < actions; action++) {
        QMatrices.set(matrices.entry(0, state, action), random.nextDouble());
      }
    }
    scalar = new Ranking(new ScalarScanner(), experiment);
    vector = new Ranking(new VectorScanner(), experiment);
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
    for (long state : states) {
      sum += QMatrices.argmax(state + QMatrices.LINE, actions);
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
    for (long state : states) {
      sum += ranking.rank(state, 0);
    }
    return sum;
  }
}
