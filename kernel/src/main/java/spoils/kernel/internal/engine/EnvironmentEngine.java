package spoils.kernel.internal.engine;

import spoils.kernel.Environment;
import spoils.kernel.Scenario;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.Normals;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.table.Counts;

/** An engine whose firms meet in an {@link Environment}, and so need no table and no states. */
public abstract class EnvironmentEngine extends Engine {
  // The branches of a run's stream that belong to no firm.
  private static final int NOISE = -1;
  private static final int PAST = -2;

  protected final Environment environment;
  protected final Feedback feedback;
  protected final Stretches stretches;
  private SplitMix64 past = new SplitMix64(0);

  protected EnvironmentEngine(Scenario scenario, Normals.Transform normals) {
    super(scenario);
    environment = new Environment(scenario);
    feedback = new Feedback(scenario, environment, normals);
    stretches =
        new Stretches(
            scenario,
            environment,
            (at, shock, actions, periods) -> {
              if (recorder != null) {
                recorder.played(at, shock, actions, periods);
              }
            });
  }

  /**
   * Makes a firm forget the last run. Its start draws from the run's stream. Its later draws come
   * from the branch of that stream with its number, and so move no other firm's.
   */
  protected abstract void startFirm(int firm, SplitMix64 random);

  @Override
  protected void startFirms(SplitMix64 random) {
    feedback.drawFrom(random.branch(NOISE));
    past = random.branch(PAST);
    for (int firm = 0; firm < scenario.game().firms(); firm++) {
      startFirm(firm, random);
    }
  }

  @Override
  protected void beginRun() {
    if (views.numbered()) {
      environment.startIn(state);
    } else {
      environment.startAtRandom(
          bound -> Draws.below(past, bound), schedule.firstShock(0), schedule.firstShock(1));
    }
  }

  /** Whether the periods that {@link #play} is given are among those that are counted. */
  protected final boolean counting() {
    return untallied() == 0;
  }

  @Override
  public final Environment.Position position() {
    return environment.position();
  }

  @Override
  protected final Counts counts() {
    return stretches;
  }
}
