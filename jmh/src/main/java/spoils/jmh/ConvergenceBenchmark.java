package spoils.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Setup;
import spoils.kernel.Scenario;

/** What it costs to establish convergence: playing out the window in which nothing changes. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ConvergenceBenchmark extends KernelBenchmark {
  private static final long WINDOW = 100_000;

  private final Scenario scenario = middleCell(WINDOW, Scenario.MAX_PERIODS);
  private long lastChange;

  @Override
  void prepare() {
    simulator.run(scenario, SEED);
    lastChange = simulator.periods() - WINDOW;
  }

  @Setup(Level.Invocation)
  public void reset() {
    replayTo(scenario, lastChange);
  }

  @Benchmark
  @OutputTimeUnit(TimeUnit.MICROSECONDS)
  public long stableWindow() {
    return playToTheEnd();
  }
}
