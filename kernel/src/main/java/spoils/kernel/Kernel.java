package spoils.kernel;

import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Plays runs, one after another, in memory that it reuses. After a run, or between two calls of
 * {@link #advance}, it answers questions about what the firms have learned.
 *
 * <p>A kernel belongs to the thread that opened it. Close it to free its off-heap memory.
 */
public abstract sealed class Kernel implements Policies, AutoCloseable
    permits PlainKernel, TunedKernel {
  /** Changes whenever an experiment and a seed would give another run than before. */
  public static final int STREAM_VERSION = 1;

  final QTable table = new QTable();
  final ExplorationSchedule schedule = new ExplorationSchedule();

  /** The number of periods played, which is also the index of the next one. */
  long period;

  /** The first period after the last change of a greedy action. */
  long stableSince;

  private @Nullable Experiment experiment;
  private int states;

  Kernel() {}

  /** Plays a whole run. The same experiment and seed always give the same run. */
  public final void run(Experiment experiment, long seed) {
    start(experiment, seed);
    while (!finished()) {
      advance();
    }
  }

  /** Sets a run up at period 0, to be played by {@link #advance}. */
  @SuppressWarnings("ReferenceEquality") // The same instance again is the common, cheap case.
  public final void start(Experiment experiment, long seed) {
    table.check();
    if (experiment != this.experiment) {
      this.experiment = null;
      states = 0;
      table.shape(experiment);
      prepare(experiment);
      this.experiment = experiment;
      states = experiment.states();
    }
    SplittableRandom random = new SplittableRandom(seed);
    table.fill(experiment, random);
    period = 0;
    stableSince = 0;
    begin(Draws.below(random, states));
    schedule.reset(
        random, experiment.game().actions(), experiment.first().beta(), experiment.second().beta());
  }

  /** Plays on for at most 16,384 periods. Pausing here never changes a run. */
  public final void advance() {
    table.check();
    if (!finished()) {
      schedule.advance();
      playBlock();
    }
  }

  /** Whether the run has converged or reached its cap. */
  public final boolean finished() {
    return period >= deadline();
  }

  /** Whether no greedy action has changed for the experiment's window. */
  public final boolean converged() {
    return period - stableSince >= experiment().stablePeriods();
  }

  /** The periods played so far, the stable window included. */
  public final long periods() {
    return period;
  }

  /** The state that the next period would start from. */
  public abstract int state();

  /** What {@code firm} (0 or 1) believes {@code action} is worth in {@code state}. */
  public final double q(int firm, int state, int action) {
    Objects.checkIndex(action, experiment().game().actions());
    checkRow(firm, state);
    return QTable.get(table.entry(firm, state, action));
  }

  /** The experiment of the current run. */
  public final Experiment experiment() {
    if (experiment == null) {
      throw new IllegalStateException("no run has been started");
    }
    return experiment;
  }

  @Override
  public final void close() {
    table.close();
  }

  /** Vets a firm and a state that come from outside, before they become an address. */
  final void checkRow(int firm, int state) {
    table.check();
    Objects.checkIndex(firm, 2);
    Objects.checkIndex(state, states);
  }

  /** The period at which the run ends unless a greedy action changes first. It never falls. */
  final long deadline() {
    return Math.min(stableSince + experiment().stablePeriods(), experiment().maxPeriods());
  }

  /** Readies whatever holds for all runs of an experiment. */
  void prepare(Experiment experiment) {}

  /** Starts from a freshly filled table. */
  abstract void begin(int state);

  /** Plays to the end of the schedule's block, or to the deadline if that comes first. */
  abstract void playBlock();
}
