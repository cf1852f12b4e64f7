package spoils.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import spoils.kernel.Scenario;

/** The time of a period in each phase of learning. Q drifts, so each call replays to its start. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class UpdateBenchmark extends KernelBenchmark {
  private static final int PERIODS = 250_000;

  /** Where a phase starts. Firms then explore in 100 %, 18 % and 1 % of periods. */
  public enum Phase {
    EARLY(0),
    MIDDLE(500_000),
    LATE(1_300_000);

    private final long start;

    Phase(long start) {
      this.start = start;
    }
  }

  @Param public Phase phase;

  private Scenario capped;

  @Override
  void prepare() {
    long start = replayTo(middleCell(Scenario.MAX_PERIODS, Scenario.MAX_PERIODS), phase.start);
    capped = middleCell(Scenario.MAX_PERIODS, start + PERIODS);
  }

  @Setup(Level.Invocation)
  public void reset() {
    replayTo(capped, phase.start);
  }

  @Benchmark
  @OperationsPerInvocation(PERIODS)
  public long period() {
    return playToTheEnd();
  }
}
