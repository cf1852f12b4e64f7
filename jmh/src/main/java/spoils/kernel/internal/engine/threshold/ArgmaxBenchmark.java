package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.LONG;

import java.lang.foreign.Arena;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import spoils.jmh.Timed;
import spoils.kernel.Agent;
import spoils.kernel.Learner;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.InitialValues;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.vectorization.ScalarRowOperations;
import spoils.kernel.internal.vectorization.VectorizationProvider;

/**
 * The time to rank both rows of a state, over so many states that no branch predictor can learn
 * them.
 */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ArgmaxBenchmark extends Timed {
  private static final int ROWS = 4096;

  /** States with about as many rows as wait in the queue in a logit run. */
  private static final int BATCH = 4;

  @Param({"8", "16", "21", "40", "100"})
  public int actions;

  private final int[] states = new int[ROWS];
  private Arena arena;
  private QTable table;
  private long tags;
  private Ranking scalar;
  private Ranking vector;

  @Setup
  public void fill() {
    Agent agent = Agent.builder(new Learner(0.15, 1, 0)).build();
    StageGame game = StageGame.builder(actions, actions).build((_, _) -> new double[] {1, 1});
    Scenario scenario = Scenario.builder(game, List.of(agent, agent)).build();
    SplittableRandom random = new SplittableRandom(1);
    arena = Arena.ofShared();
    table = new QTable(Layout.of(scenario), 0, arena);
    tags = table.base() + table.layout().queue() + ScanQueue.TAGS;
    new InitialValues(scenario).write(table, new SplitMix64(1));
    for (int row = 0; row < ROWS; row++) {
      int state = random.nextInt(Math.min(scenario.states(), 256));
      states[row] = state;
      for (int action = 0; action < actions; action++) {
        table.set(0, state, action, random.nextDouble());
        table.set(1, state, action, random.nextDouble());
      }
    }
    Schedule schedule = Schedule.of(scenario);
    Payoffs payoffs = new Payoffs(new double[] {1, 1}, new int[0]);
    Shape shape = Shape.of(LoopLayout.of(scenario), payoffs, true);
    scalar = Ranking.of(shape, scenario, payoffs, table, schedule, VectorizationProvider.SCALAR);
    vector = Ranking.of(shape, scenario, payoffs, table, schedule, VectorizationProvider.VECTOR);
  }

  @TearDown
  public void free() {
    arena.close();
  }

  /** The textbook's loop, which finds the best action but no threshold. */
  @Benchmark
  @OperationsPerInvocation(ROWS)
  public int plain() {
    int sum = 0;
    for (int state : states) {
      sum += ScalarRowOperations.argmaxOf(table.values(table.row(0, state)), actions);
      sum += ScalarRowOperations.argmaxOf(table.values(table.row(1, state)), actions);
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
      for (int item = 0; item < 2 * BATCH; item++) {
        int row = table.row(item % 2, states[first + item / 2]);
        RawMemory.ALL.set(LONG, tags + (long) item * Long.BYTES, row);
      }
      sum += ranking.rank(2 * BATCH);
    }
    return sum;
  }
}
