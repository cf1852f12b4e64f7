package spoils.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import spoils.kernel.Scenario;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

/** The settings of every benchmark. Forks inherit the launcher's flags, which are the users'. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 2,
    jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "--sun-misc-unsafe-memory-access=allow"})
public abstract class Timed {
  /** The middle cell of the main study, with the window and the cap as given. */
  static Scenario middleCell(long stablePeriods, long maxPeriods) {
    Cell cell = StudyText.builtIn("main").parse().cells().get(3);
    return Scenario.builder(cell.scenario().game(), cell.learning().agents())
        .stablePeriods(stablePeriods)
        .maxPeriods(maxPeriods)
        .build();
  }
}
