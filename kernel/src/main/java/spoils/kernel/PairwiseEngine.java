package spoils.kernel;

import static spoils.kernel.RawMemory.ALL;
import static spoils.kernel.RawMemory.LONG;

import java.lang.invoke.MethodHandles;

/**
 * The threshold engine for any number of firms, with shocks and signals. It plays every period, and
 * so has the reference engine's bits.
 */
final class PairwiseEngine extends ThresholdEngine {
  // The fields of a pair's constants. They lie off the heap, which spares the checks of an array.
  // The first is a long, and each of the others is a double for either firm.
  static final int TO_JOINT = 0;
  static final int ONE_MINUS_ALPHAS = 8;
  static final int ALPHAS = 24;
  static final int ALPHA_DELTAS = 40;
  static final int PAIR_BYTES = 64;

  private static final Specialisation<Loop> LOOPS =
      new Specialisation<>(MethodHandles.lookup(), Loop.class, PairwiseLoop.class);

  private final GeneralSchedule schedule;

  PairwiseEngine(Scenario scenario, GeneralSchedule schedule, VectorizationProvider provider) {
    super(scenario, schedule, StageGame.MAX_FIRMS / 2 * PAIR_BYTES, provider);
    this.schedule = schedule;
    StageGame game = scenario.game();
    for (int firm = 0; firm < game.firms(); firm++) {
      UpdateRule rule = UpdateRule.of(scenario.agent(firm).learner());
      long pair = table.constants() + (long) (firm / 2) * PAIR_BYTES;
      RawMemory.set(pair + ONE_MINUS_ALPHAS, firm % 2, rule.oneMinusAlpha());
      RawMemory.set(pair + ALPHAS, firm % 2, rule.alpha());
      RawMemory.set(pair + ALPHA_DELTAS, firm % 2, rule.alphaDelta());
      if (firm % 2 == 0) {
        int partnerStride = firm + 1 < game.firms() ? game.stride(firm + 1) : 0;
        ALL.set(LONG, pair + TO_JOINT, Loop.weights(game.stride(firm), partnerStride));
      }
    }
  }

  @Override
  Loop newLoop(int firstState) {
    return LOOPS.create(table.layout(), table, schedule, scenario.game(), firstState);
  }

  @Override
  protected void playBlock() {
    playUntil(schedule.end());
    ranking.endBlock(GeneralSchedule.BLOCK);
  }
}
