package spoils.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A {@link Simulator} for {@link Experiment}s, which are scenarios of two firms. After a run, or
 * between two calls of {@link #advance}, it answers questions about what the firms have learned.
 *
 * <p>A kernel belongs to the thread that opened it. Close it to free its off-heap memory.
 */
public class Kernel implements Policies, AutoCloseable {
  /** Changes whenever an experiment and a seed would give another run than before. */
  public static final int STREAM_VERSION = 1;

  private final Simulator simulator;
  private @Nullable Experiment experiment;

  Kernel(Simulator simulator) {
    this.simulator = simulator;
  }

  /** Plays a whole run. The same experiment and seed always give the same run. */
  public void run(Experiment experiment, long seed) {
    start(experiment, seed);
    while (!finished()) {
      advance();
    }
  }

  /** Sets a run up at period 0, to be played by {@link #advance}. */
  public void start(Experiment experiment, long seed) {
    boolean again = experiment.equals(this.experiment) && simulator.started();
    simulator.start(again ? simulator.scenario() : experiment.scenario(), seed);
    this.experiment = experiment;
  }

  /** Plays on for at most 16,384 periods. Pausing here never changes a run. */
  public void advance() {
    simulator.advance();
  }

  /** Whether the run has converged or reached its cap. */
  public boolean finished() {
    return simulator.finished();
  }

  /** Whether no greedy action has changed for the experiment's window. */
  public boolean converged() {
    return simulator.converged();
  }

  /** The periods played so far, the stable window included. */
  public long periods() {
    return simulator.started() ? simulator.periods() : 0;
  }

  /** The state that the next period would start from. */
  public int state() {
    return simulator.state();
  }

  @Override
  public int action(int firm, int state) {
    return simulator.action(firm, state);
  }

  /** What {@code firm} (0 or 1) believes {@code action} is worth in {@code state}. */
  public double q(int firm, int state, int action) {
    return simulator.q(firm, state, action);
  }

  /** The experiment of the current run. */
  public Experiment experiment() {
    if (experiment == null) {
      throw new IllegalStateException("no run has been started");
    }
    return experiment;
  }

  @Override
  public void close() {
    simulator.close();
  }
}
