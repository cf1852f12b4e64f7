package spoils.kernel.internal.engine.threshold;

import spoils.kernel.RandomStream;
import spoils.kernel.Scenario;
import spoils.kernel.internal.engine.Resources;

/**
 * The threshold engine for a classic scenario, which has a {@link CycleJump} in place of laps.
 *
 * <p>Jumps round otherwise than periods do, so a run's last bits depend on where they fall. That
 * follows from the thresholds and from when jumps are tried, and so neither may change.
 */
public final class ClassicEngine extends ThresholdEngine {

  private final CycleJump jump;

  public ClassicEngine(Scenario scenario, Resources resources) {
    super(scenario, resources);
    jump = new CycleJump(scenario, resources.payoffs(), table);
  }

  public static boolean plays(Scenario scenario) {
    return RandomStream.of(scenario) == RandomStream.CLASSIC;
  }

  @Override
  int passQuietly(int room) {
    return jump.attempt(state, room);
  }

  /** With memory 0 ties are brief. */
  @Override
  boolean countsTies() {
    return states.history().memory() > 0;
  }
}
