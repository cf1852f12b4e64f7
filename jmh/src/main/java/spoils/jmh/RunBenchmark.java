package spoils.jmh;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import spoils.kernel.Scenario;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

/** The time of a whole run. */
public class RunBenchmark extends KernelBenchmark {
  private final List<Scenario> cells =
      StudyText.builtIn("main").parse().cells().stream().map(Cell::scenario).toList();

  /** A case of {@link Workload} that has one cell. The guard watches each that is listed here. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH sets the fields.
  public static class Case {
    @Param({
      "logit",
      "logit-shocks",
      "logit-50",
      "logit-100",
      "logit-memory-2",
      "ties",
      "firms-3",
      "firms-4",
      "cournot-3",
      "bertrand",
      "monitoring",
      "boltzmann",
      "boltzmann-memory-0",
      "update-all",
      "klein",
      "ballestero",
      "sarsa",
      "constant-epsilon",
      "rises",
      "reference",
      "totals",
      "mean",
      "ucb",
      "ucb-tuned",
      "thompson",
      "exp3",
      "hedge",
      "gradient",
      "cournot-20",
      "ucb-tuned-91"
    })
    public String workload;

    private Scenario scenario;

    @Setup
    public void read() {
      scenario = Workload.named(workload).scenario();
    }
  }

  /** The mean over the seven cells of the main study. The guard runs it in old revisions too. */
  @Benchmark
  @OperationsPerInvocation(7)
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  public long run() {
    long periods = 0;
    for (Scenario cell : cells) {
      simulator.run(cell, SEED);
      periods += simulator.periods();
    }
    return periods;
  }

  @Benchmark
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  public long workload(Case chosen) {
    simulator.run(chosen.scenario, SEED);
    return simulator.periods();
  }
}
