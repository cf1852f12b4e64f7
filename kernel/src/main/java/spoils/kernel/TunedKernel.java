package spoils.kernel;

import static java.util.Objects.requireNonNull;
import static spoils.kernel.RawMemory.ALL;
import static spoils.kernel.RawMemory.INT;
import static spoils.kernel.RawMemory.LONG;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * The fast kernel: a {@link ClassicLoop} while firms explore or policies move, and a {@link
 * CycleJump} over the quiet stretches between.
 */
final class TunedKernel extends Kernel {
  /** The periods that play usually needs to find its cycle again after an exploration. */
  private static final int WALK = 8;

  /** A jump costs about as much as stepping through this many periods. */
  private static final int SHORTEST_JUMP = 16;

  private final VectorizationProvider vectorization;
  private final CycleCoefficients[] coefficients = {
    new CycleCoefficients(), new CycleCoefficients()
  };
  private @Nullable Ranking ranking;
  private @Nullable CycleJump jump;
  private @Nullable Loop stepper;

  TunedKernel(VectorizationProvider vectorization) {
    this.vectorization = vectorization;
  }

  @Override
  public int state() {
    return requireNonNull(stepper, "no run has been started").state() / QTable.offset(1);
  }

  @Override
  public int action(int firm, int state) {
    checkRow(firm, state);
    long greedy = ALL.get(LONG, table.policy(state));
    return (int) (greedy >>> (Integer.SIZE * firm));
  }

  @Override
  void prepare(Experiment experiment) {
    coefficients[0].serve(experiment.first());
    coefficients[1].serve(experiment.second());
    ranking = new Ranking(vectorization, experiment, table);
    stepper = Loop.prototype(experiment, table);
    jump = new CycleJump(experiment, table, coefficients);
    for (int state = experiment.states() - 1; state >= 0; state--) {
      int successors = QTable.offset(experiment.next(state, 0, 0));
      ALL.set(INT, table.header(state) + StateHeader.SUCCESSORS, successors);
    }
  }

  @Override
  void begin(int firstState) {
    Ranking ranking = requireNonNull(this.ranking);
    int states = experiment().states();
    if (experiment().initialQ() == InitialQ.RANDOM) {
      ranking.rankAll(table, states);
    } else {
      // Every state starts with the rows of the first.
      ranking.rankAll(table, 1);
      for (int state = 1; state < states; state++) {
        ALL.set(LONG, table.policy(state), ALL.get(LONG, table.policy(0)));
        MemorySegment.copy(ALL, table.header(0), ALL, table.header(state), StateHeader.SUCCESSORS);
      }
    }
    stepper = requireNonNull(stepper).open(experiment(), table, firstState);
  }

  @Override
  void playBlock() {

    if (!schedule.dense()) {
      long quietFrom = schedule.start();
      for (int i = 0; quietFrom <= schedule.end() && !finished(); i++) {
        long quietTo = schedule.start() + schedule.explorations()[i];
        if (quietTo - quietFrom >= WALK + SHORTEST_JUMP) {
          stepUntil(quietFrom + WALK);
          jumpUntil(quietTo);
        }
        quietFrom = quietTo + 1;
      }
    }
    stepUntil(schedule.end());
    // With no memory a tie is one row that stands still, and jumps resume once it has moved.
    requireNonNull(ranking)
        .endBlock(experiment().memory() > 0 ? schedule.end() - schedule.start() : Long.MAX_VALUE);
  }

  /**
   * Jumps through periods in which nobody explores. Where it cannot, it steps, further each time.
   */
  private void jumpUntil(long until) {
    int walk = WALK;
    for (long room; (room = Math.min(until, deadline()) - period) >= SHORTEST_JUMP; ) {
      int jumped = requireNonNull(jump).attempt(requireNonNull(stepper).state(), (int) room);
      period += jumped;
      if (jumped == 0) {
        stepUntil(Math.min(until, period + walk));
        walk += walk / 2;
      }
    }
  }

  /** The deadline never falls, so the hot loop can run up to it without looking at it. */
  private void stepUntil(long until) {
    long start = schedule.start();
    for (long stop; period < (stop = Math.min(until, deadline())); period = stop) {
      int changedAt =
          requireNonNull(stepper)
              .play(
                  schedule.choices(),
                  requireNonNull(ranking),
                  (int) (period - start),
                  (int) (stop - start));
      if (changedAt != 0) {
        stableSince = start + changedAt;
      }
    }
  }
}
