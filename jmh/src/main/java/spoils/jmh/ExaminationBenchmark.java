package spoils.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import spoils.measure.Examiner;
import spoils.measure.RunResult;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

/** Everything that is computed from a finished run: means, deviations and equilibrium checks. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ExaminationBenchmark extends KernelBenchmark {
  @Param({"main", "calvano"})
  public String study;

  private Examiner examiner;

  @Override
  void prepare() {
    Cell cell = StudyText.builtIn(study).parse().cells().getFirst();

    simulator.run(cell.scenario(), SEED);
    examiner = Examiner.of(cell.market(), simulator.scenario());
  }

  @Benchmark
  @OutputTimeUnit(TimeUnit.MICROSECONDS)
  public RunResult examine() {
    return examiner.examine(simulator);
  }
}
