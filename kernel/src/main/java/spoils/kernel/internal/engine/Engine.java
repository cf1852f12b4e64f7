package spoils.kernel.internal.engine;

import org.jspecify.annotations.Nullable;
import spoils.kernel.Environment;
import spoils.kernel.Policies;
import spoils.kernel.Recorder;
import spoils.kernel.Rematch;
import spoils.kernel.Scenario;
import spoils.kernel.StateSpace;
import spoils.kernel.Views;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.Counts;

/**
 * Plays runs of one scenario, one after another. This class has what all engines share: the start
 * of a run, its chances, and when it stops. A subclass says how periods are played.
 */
public abstract class Engine implements Policies {
  protected final Scenario scenario;
  protected final Views views;
  protected final StateSpace states;
  protected final Schedule schedule;

  /** The periods without a change of any greedy action that end a run early. */
  private final long window;

  /** The first period whose play is reported, or one that never comes. */
  protected final long talliedFrom;

  protected @Nullable Recorder recorder;

  /** The state that the next period starts from. */
  protected int state;

  /** The number of periods played, which is also the index of the next one. */
  private long period;

  private long pause;

  /** The first period after the last change of a greedy action. */
  private long stableSince;

  protected Engine(Scenario scenario) {
    this.scenario = scenario;
    views = scenario.views();
    states = views.states();
    schedule = Schedule.of(scenario);
    window = scenario.fixedHorizon() ? scenario.maxPeriods() : scenario.stablePeriods();
    talliedFrom =
        scenario.averageLast() > 0
            ? scenario.maxPeriods() - scenario.averageLast()
            : Long.MAX_VALUE;
  }

  public final void recordTo(@Nullable Recorder sink) {
    recorder = sink;
  }

  /** Hands the periods that have been counted over to the recorder, if there is one. */
  public final void flush() {
    if (recorder != null && period > talliedFrom) {
      counts().report(recorder);
      counts().clear();
    }
  }

  /** Sets a run up at period 0. The order of these draws is part of the random stream. */
  public final void start(long seed) {
    SplitMix64 random = new SplitMix64(seed);
    period = 0;
    stableSince = 0;
    // The firms of a rematch will bring their values along, so their start takes none of its draws.
    startFirms(scenario.rematch() == Rematch.NONE ? random : new SplitMix64(seed));
    int past = views.numbered() ? views.transitions().draw(bound -> Draws.below(random, bound)) : 0;
    schedule.reset(random);
    state =
        views.numbered()
            ? past + states.state(0, 0, schedule.firstShock(0), schedule.firstShock(1))
            : 0;
    beginRun();
  }

  /**
   * Gives one firm what it has learned in {@code trained}, before the first period. That engine
   * keeps its firms as this one does, since both have the same algorithms and game.
   */
  public abstract void takeOver(int firm, Engine trained);

  /**
   * Plays to the end of a block of the schedule, or as much of it as the run lasts. It pauses
   * sooner at {@code until}, if it can.
   */
  public final void advance(long until) {
    if (!finished()) {
      if (period == schedule.end()) {
        schedule.advance();
      }
      pause = until;
      playBlock();
    }
  }

  public final boolean finished() {
    return period >= earliestEnd();
  }

  public final int state() {
    return state;
  }

  public final long periods() {
    return period;
  }

  /** The periods since a greedy action last changed. */
  public final long stableFor() {
    return period - stableSince;
  }

  @Override
  public final int action(int firm, int state) {
    return greedy(firm, views.view(firm, state));
  }

  /** What a firm believes an action to be worth in one of its views. */
  public abstract double value(int firm, int view, int action);

  /** How often an outcome has been played in the periods that are reported. */
  public final long timesPlayed(int outcome) {
    return period > talliedFrom ? counts().get(outcome) : 0;
  }

  /** The lowest of a firm's best actions in one of its views. */
  public abstract int greedy(int firm, int view);

  /** See {@code Simulator#position}. */
  public Environment.Position position() {
    throw new IllegalStateException("this scenario's states have numbers");
  }

  protected abstract Counts counts();

  /** Makes the firms forget the last run. */
  protected abstract void startFirms(SplitMix64 random);

  /** Gets ready for the first period, once the firms and the state are set. */
  protected abstract void beginRun();

  /**
   * Plays the block's periods from index {@code from} up to {@code to}.
   *
   * @return the index after the last period that changed a greedy action, or 0 if none did
   */
  protected abstract int play(int from, int to);

  protected void playBlock() {
    playUntil(Math.min(pause, schedule.end()));
  }

  /**
   * Plays up to a period of the block, unless the run ends first. A change of a greedy action can
   * only postpone the end, so {@link #play} need not test for it.
   */
  protected final void playUntil(long until) {
    long start = schedule.start();
    for (long stop; period < (stop = Math.min(until, earliestEnd())); period = stop) {
      if (period < talliedFrom) {
        stop = Math.min(stop, talliedFrom);
      } else if (period == talliedFrom) {
        counts().clear();
      }
      int changedAt = play((int) (period - start), (int) (stop - start));
      if (changedAt != 0) {
        stableSince = start + changedAt;
      }
    }
  }

  /**
   * Counts periods that a subclass has passed by other means, with no change of a greedy action.
   */
  protected final void pass(int periods) {
    period += periods;
  }

  /** The periods from now on that are not among those that are counted. */
  protected final long untallied() {
    return Math.max(talliedFrom - period, 0);
  }

  /** The period at which the run ends, if no greedy action changes before. */
  protected final long earliestEnd() {
    return Math.min(stableSince + window, scenario.maxPeriods());
  }
}
