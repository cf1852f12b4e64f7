package spoils.jmh;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import spoils.kernel.Experiment;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

/** The time of a whole run, over the seven cells of the main study. */
public class RunBenchmark extends KernelBenchmark {
  private final List<Experiment> cells =
      StudyText.builtIn("main").parse().cells().stream().map(Cell::experiment).toList();

  @Benchmark
  @OperationsPerInvocation(7)
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  public long run() {
    long periods = 0;
    for (Experiment cell : cells) {
      kernel.run(cell, SEED);
      periods += kernel.periods();
    }
    return periods;
  }
}
