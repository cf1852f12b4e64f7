package spoils.kernel.internal.engine.threshold;

import java.lang.invoke.MethodHandles;
import java.util.Set;
import spoils.kernel.Scenario;
import spoils.kernel.internal.engine.Feature;
import spoils.kernel.internal.engine.Resources;
import spoils.kernel.internal.random.ExplorationSchedule;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.table.Specialisation;

/**
 * The fast path for a classic scenario: a {@link ClassicLoop} while firms explore or policies move,
 * and a {@link CycleJump} over the quiet stretches between.
 */
public final class ClassicEngine extends ThresholdEngine {
  /** It stays empty: any feature moves a scenario to the general schedule. */
  public static final Set<Feature> FEATURES = Set.of();

  /** The periods that play usually needs to find its cycle again after an exploration. */
  private static final int SETTLING = 8;

  /** A jump costs about as much as playing this many periods. */
  private static final int SHORTEST_JUMP = 16;

  private static final Specialisation<Loop> LOOPS =
      new Specialisation<>(MethodHandles.lookup(), Loop.class, ClassicLoop.class);

  private final CycleJump jump;

  /** The loop's constants are α times both profits, for each joint action. */
  public ClassicEngine(Scenario scenario, Resources resources) {
    super(scenario, resources, 2L * scenario.game().joints() * Double.BYTES);
    jump = new CycleJump(scenario, resources.payoffs(), table);
    long rewards = table.constants();
    for (int firm = 0; firm < 2; firm++) {
      double alpha = scenario.agent(firm).learner().alpha();
      for (int joint = 0; joint < scenario.game().joints(); joint++) {
        RawMemory.set(rewards, 2 * joint + firm, alpha * scenario.game().profit(firm, 0, joint));
      }
    }
  }

  @Override
  Loop newLoop() {
    return LOOPS.create(table.layout(), table, scenario, state);
  }

  @Override
  protected void playBlock() {
    ExplorationSchedule pair = (ExplorationSchedule) schedule;
    if (!pair.dense()) {
      long quietFrom = schedule.start();
      for (int i = 0; quietFrom <= schedule.end() && !finished(); i++) {
        long quietTo = schedule.start() + pair.explorations()[i];
        if (quietTo - quietFrom >= SETTLING + SHORTEST_JUMP) {
          playUntil(quietFrom + SETTLING);
          jumpUntil(quietTo);
        }
        quietFrom = quietTo + 1;
      }
    }
    playUntil(schedule.end());
    // With memory 0 ties are brief, so the ranking must never switch to its way for many ties.
    ranking.endBlock(scenario.memory() > 0 ? schedule.end() - schedule.start() : Long.MAX_VALUE);
  }

  /** Jumps over periods in which nobody explores, and backs off where no jump is possible. */
  private void jumpUntil(long until) {
    int backOff = SETTLING;
    for (long room; (room = Math.min(until, earliestEnd()) - periods()) >= SHORTEST_JUMP; ) {
      int jumped = jump.attempt(state, (int) room);
      skip(jumped);
      if (jumped == 0) {
        playUntil(Math.min(until, periods() + backOff));
        backOff += backOff / 2;
      }
    }
  }
}
