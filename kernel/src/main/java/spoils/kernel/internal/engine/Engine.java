package spoils.kernel.internal.engine;

import spoils.kernel.Policies;
import spoils.kernel.Scenario;
import spoils.kernel.internal.random.Draws;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.random.SplitMix64;
import spoils.kernel.internal.table.InitialValues;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.QTable;

/**
 * Plays runs of one scenario, one after another. This class has what all engines share: the table,
 * the start of a run, and when it stops. A subclass says how periods are played.
 */
public abstract class Engine implements Policies {
  protected final Scenario scenario;
  protected final QTable table;
  protected final Schedule schedule;
  private final InitialValues initialValues;

  /** The periods without a change of any greedy action that end a run early. */
  private final long window;

  /** The state that the next period starts from. */
  protected int state;

  /** The number of periods played, which is also the index of the next one. */
  private long period;

  /** The first period after the last change of a greedy action. */
  private long stableSince;

  /** Allocates the table, with room for {@code extraBytes} of the subclass's own. */
  protected Engine(Scenario scenario, Resources resources, long extraBytes) {
    this.scenario = scenario;
    schedule = Schedule.of(scenario);
    window = scenario.fixedHorizon() ? scenario.maxPeriods() : scenario.stablePeriods();
    initialValues = new InitialValues(scenario);
    table = new QTable(Layout.of(scenario), extraBytes, resources.arena());
  }

  /** Sets a run up at period 0. The order of these draws is part of the random stream. */
  public final void start(long seed) {
    SplitMix64 random = new SplitMix64(seed);
    period = 0;
    stableSince = 0;
    initialValues.write(table, random);
    state = Draws.below(random, scenario.states());
    schedule.reset(random);
    beginRun();
  }

  /** Gives one firm the Q-values that it has in {@code trained}, before the first period. */
  public final void copyQFrom(int firm, Engine trained) {
    for (int row = 0; row < scenario.states(); row++) {
      for (int action = 0; action < scenario.game().actions(firm); action++) {
        table.set(firm, row, action, trained.q(firm, row, action));
      }
    }
    beginRun();
  }

  /** Plays the schedule's next block, or as much of it as the run lasts. */
  public final void advance() {
    if (!finished()) {
      schedule.advance();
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

  public final double q(int firm, int state, int action) {
    return table.get(firm, state, action);
  }

  /** Forgets the last run and reads the table. It is called again whenever Q is copied in. */
  protected void beginRun() {}

  /**
   * Plays the block's periods from index {@code from} up to {@code to}.
   *
   * @return the index after the last period that changed a greedy action, or 0 if none did
   */
  protected abstract int play(int from, int to);

  protected void playBlock() {
    playUntil(schedule.end());
  }

  /**
   * Plays up to a period of the block, unless the run ends first. A change of a greedy action can
   * only postpone the end, so {@link #play} need not test for it.
   */
  protected final void playUntil(long until) {
    long start = schedule.start();
    for (long stop; period < (stop = Math.min(until, earliestEnd())); period = stop) {
      int changedAt = play((int) (period - start), (int) (stop - start));
      if (changedAt != 0) {
        stableSince = start + changedAt;
      }
    }
  }

  /**
   * Counts periods that a subclass has passed by other means, in which no greedy action changed.
   */
  protected final void skip(int periods) {
    period += periods;
  }

  /** The period at which the run ends, if no greedy action changes before. */
  protected final long earliestEnd() {
    return Math.min(stableSince + window, scenario.maxPeriods());
  }
}
