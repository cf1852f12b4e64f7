package spoils.jmh;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import spoils.kernel.Experiment;
import spoils.kernel.Kernel;
import spoils.kernel.KernelChoice;
import spoils.kernel.Simulator;

/** A benchmark that is run for each kernel. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public abstract class KernelBenchmark extends Timed {
  static final long SEED = 1;

  @Param({"PLAIN", "SCALAR", "VECTOR"})
  public KernelChoice choice;

  Kernel kernel;
  Simulator simulator;

  /** JMH sets up and measures on one thread, as a kernel requires. */
  @Setup
  public void open() {
    kernel = choice.open();
    simulator = Simulator.open(choice);
    prepare();
  }

  /** Further set-up. JMH would call a subclass's own set-up method before the kernel is open. */
  void prepare() {}

  @TearDown
  public void close() {
    kernel.close();
    simulator.close();
  }

  /** Starts afresh, and plays to the first pause at or after {@code period}. */
  final long replayTo(Experiment experiment, long period) {
    kernel.start(experiment, SEED);
    while (kernel.periods() < period) {
      kernel.advance();
    }
    return kernel.periods();
  }

  final long playToTheEnd() {
    while (!kernel.finished()) {
      kernel.advance();
    }
    return kernel.periods();
  }
}
