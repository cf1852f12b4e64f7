package spoils.jmh;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import spoils.kernel.KernelChoice;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;

/** A benchmark that is run for each kernel. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public abstract class KernelBenchmark extends Timed {
  static final long SEED = 1;

  @Param({"PLAIN", "SCALAR", "VECTOR"})
  public KernelChoice choice;

  Simulator simulator;

  /** JMH sets up and measures on one thread, as a simulator requires. */
  @Setup
  public void open() {

    simulator = Simulator.open(choice);
    prepare();
  }

  /** Further set-up. JMH would call a subclass's own set-up method before the simulator is open. */
  void prepare() {}

  @TearDown
  public void close() {

    simulator.close();
  }

  /** Starts afresh, and plays to the first pause at or after {@code period}. */
  final long replayTo(Scenario scenario, long period) {
    simulator.start(scenario, SEED);
    while (simulator.periods() < period) {
      simulator.advance();
    }
    return simulator.periods();
  }

  final long playToTheEnd() {
    while (!simulator.finished()) {
      simulator.advance();
    }
    return simulator.periods();
  }
}
