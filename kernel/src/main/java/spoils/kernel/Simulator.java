package spoils.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Plays runs of any {@link Scenario}, one after another, in memory that it reuses. After a run, or
 * between two calls of {@link #advance}, it answers questions about what the firms have learned.
 *
 * <p>It picks the kernel from the scenario alone: the two-firm {@link Kernel} where {@link
 * Scenario#classic} allows, and else the general one. On the general one, every {@link
 * KernelChoice} gives the same bits.
 *
 * <p>A simulator belongs to the thread that opened it. Close it to free its off-heap memory.
 */
public final class Simulator implements Policies, AutoCloseable {
  /**
   * Changes whenever a scenario that is not classic and a seed would give another run than before.
   * Classic ones follow {@link Kernel#STREAM_VERSION}.
   */
  public static final int STREAM_VERSION = 1;

  private final KernelChoice choice;
  private final Thread owner = Thread.currentThread();
  private @Nullable Engine engine;
  private @Nullable Scenario scenario;
  private boolean closed;

  private Simulator(KernelChoice choice) {
    this.choice = choice;
  }

  /**
   * Opens a simulator for the calling thread.
   *
   * @throws UnsupportedOperationException if the choice cannot be had in this JVM
   */
  public static Simulator open(KernelChoice choice) {
    KernelChoice _ = choice.resolve();
    return new Simulator(choice);
  }

  /** Plays a whole run. The same scenario and seed always give the same run. */
  public void run(Scenario scenario, long seed) {
    start(scenario, seed);
    while (!finished()) {
      advance();
    }
  }

  /** Sets a run up at period 0, to be played by {@link #advance}. */
  public void start(Scenario scenario, long seed) {
    if (!Thread.currentThread().equals(owner)) {
      throw new WrongThreadException("a simulator belongs to the thread that opened it");
    }
    if (closed) {
      throw new IllegalStateException("the simulator is closed");
    }
    if (engine != null && (this.scenario == null || !sharesEngine(this.scenario, scenario))) {
      engine.close();
      engine = null;
    }
    if (engine == null) {
      engine = choice.open(scenario);
    }
    this.scenario = null;
    engine.start(scenario, seed);
    this.scenario = scenario;
  }

  /** Plays on for at most 16,384 periods. Pausing here never changes a run. */
  public void advance() {
    engine().advance();
  }

  /** Whether the run has converged or reached its cap. */
  public boolean finished() {
    return engine().finished();
  }

  /**
   * Whether no greedy action has changed for the scenario's window, in every phase of a rematch.
   */
  public boolean converged() {
    return engine().stableFor() >= scenario().stablePeriods();
  }

  /**
   * The periods played so far, the stable window included. A rematch counts its last phase alone.
   */
  public long periods() {
    return engine().periods();
  }

  /** Whether the firms of a rematch have yet to meet. Until then, no policy is final. */
  public boolean inTraining() {
    return engine().inTraining();
  }

  /** The periods that the firms of a rematch have played apart, all added up; else 0. */
  public long trainingPeriods() {
    return engine().trainingPeriods();
  }

  /** The state that the next period would start from. */
  public int state() {
    return engine().state();
  }

  @Override
  public int action(int firm, int state) {
    return engine().action(firm, state);
  }

  /** What {@code firm} believes {@code action} is worth in {@code state}. */
  public double q(int firm, int state, int action) {
    return engine().q(firm, state, action);
  }

  /** The scenario of the current run. */
  public Scenario scenario() {
    if (scenario == null) {
      throw new IllegalStateException("no run has been started");
    }
    return scenario;
  }

  @Override
  public void close() {
    if (engine != null) {
      engine.close();
    }
    closed = true;
  }

  @SuppressWarnings("ReferenceEquality") // A rematch's engine serves the one scenario.
  private static boolean sharesEngine(Scenario last, Scenario next) {
    if (last.rematch() != Rematch.NONE || next.rematch() != Rematch.NONE) {
      return last == next;
    }
    return last.classic().isPresent() == next.classic().isPresent()
        && last.usesWholeRows() == next.usesWholeRows();
  }

  private Engine engine() {
    if (engine == null || scenario == null) {
      throw new IllegalStateException("no run has been started");
    }
    return engine;
  }
}
