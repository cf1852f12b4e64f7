package spoils.jmh;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import spoils.kernel.KernelChoice;
import spoils.run.RunSink;
import spoils.run.Sweep;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/** A fixed sweep by threads, of long runs and of very short ones. Try {@code -p threads=1,8,64}. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class SweepBenchmark extends Timed {
  @Param({"1", "2"})
  public int threads;

  @Param({"main", "no-memory"})
  public String name;

  private Study study;

  @Setup
  public void shorten() {
    study = StudyText.builtIn(name).parse().with(name.equals("main") ? 10 : 1500, 1);
  }

  @Benchmark
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  public Sweep.Progress sweep() throws IOException {
    return new Sweep(study, Shard.WHOLE.slots(study), KernelChoice.AUTO, threads, RunSink.DISCARD)
        .run(_ -> {});
  }
}
