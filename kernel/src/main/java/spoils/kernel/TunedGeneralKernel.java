package spoils.kernel;

import static java.util.Objects.requireNonNull;
import static spoils.kernel.RawMemory.ALL;
import static spoils.kernel.RawMemory.LONG;

import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The fast kernel for any scenario. It keeps firms in pairs, so that the thresholds, the queue and
 * the vector scans of the two-firm kernel serve it as they are. It jumps over nothing, and so has
 * the plain kernel's bits.
 */
final class TunedGeneralKernel extends GeneralKernel {
  private final VectorizationProvider vectorization;
  private @Nullable Ranking ranking;
  private @Nullable GeneralLoop loop;

  TunedGeneralKernel(VectorizationProvider vectorization) {
    this.vectorization = vectorization;
  }

  @Override
  public int state() {
    return requireNonNull(loop).state();
  }

  @Override
  public int action(int firm, int state) {
    checkRow(firm, state);
    return (int) (ALL.get(LONG, table.policy(slot(firm, state))) >>> (Integer.SIZE * (firm % 2)));
  }

  @Override
  void prepare(Scenario scenario) {
    StageGame game = scenario.game();
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (int i = 0; i < game.profits.length; i++) {
      range.accept(game.profits[i] / (1 - scenario.agent(i % game.firms()).learner().delta()));
    }
    for (int firm = 0; firm < game.firms(); firm++) {
      range.accept(scenario.agent(firm).initialLow());
      range.accept(scenario.agent(firm).initialHigh());
    }
    ranking = new Ranking(vectorization, table, game.mostActions(), range);
    loop = GeneralLoop.prototype(scenario, table);
  }

  @Override
  void begin(int firstState) {
    requireNonNull(ranking).rankAll(table, scenario().states() * scenario().pairs());
    loop = requireNonNull(loop).open(scenario(), table, firstState);
  }

  /** The deadline never falls, so the hot loop can run up to it without looking at it. */
  @Override
  void playBlock() {
    long start = schedule.start();
    for (long stop; period < (stop = Math.min(schedule.end(), deadline())); period = stop) {
      int changedAt =
          requireNonNull(loop)
              .play(
                  schedule, requireNonNull(ranking), (int) (period - start), (int) (stop - start));
      if (changedAt != 0) {
        stableSince = start + changedAt;
      }
    }
    requireNonNull(ranking).endBlock(GeneralSchedule.BLOCK);
  }
}
