package spoils.kernel;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.util.Objects.requireNonNull;
import static spoils.kernel.Memory.ALL;

import org.jspecify.annotations.Nullable;

/**
 * The fast kernel: a {@link Stepper} while firms explore or policies move, and a {@link CycleJump}
 * over the quiet stretches between.
 */
final class TunedKernel extends Kernel {
  /** The periods that play usually needs to find its cycle again after an exploration. */
  private static final int WALK = 8;

  /** A jump costs about as much as stepping through this many periods. */
  private static final int SHORTEST_JUMP = 16;

  private final RowScanner scanner;
  private final CycleCoefficients[] coefficients = {
    new CycleCoefficients(), new CycleCoefficients()
  };
  private @Nullable Ranking ranking;
  private @Nullable CycleJump jump;
  private @Nullable Stepper stepper;

  TunedKernel(RowScanner scanner) {
    this.scanner = scanner;
  }

  @Override
  public int state() {
    return matrices.state(requireNonNull(stepper, "no run has been started").state());
  }

  @Override
  public int action(int firm, int state) {
    checkRow(firm, state);
    long greedy = ALL.get(JAVA_LONG_UNALIGNED, matrices.header(state) + StateHeader.GREEDY);
    return (int) (greedy >>> (Integer.SIZE * firm));
  }

  @Override
  void prepare(Experiment experiment) {
    coefficients[0].serve(experiment.first());
    coefficients[1].serve(experiment.second());
    ranking = new Ranking(scanner, experiment);
    jump = new CycleJump(experiment, matrices, coefficients);
    for (int state = experiment.states() - 1; state >= 0; state--) {
      long successors = matrices.header(experiment.next(state, 0, 0));
      ALL.set(JAVA_LONG_UNALIGNED, matrices.header(state) + StateHeader.SUCCESSORS, successors);
    }
  }

  @Override
  void begin(int firstState) {
    Ranking ranking = requireNonNull(this.ranking);
    for (int state = experiment().states() - 1; state >= 0; state--) {
      // A threshold depends on the greedy action before it, and the last run must leave no trace.
      ALL.set(JAVA_LONG_UNALIGNED, matrices.header(state) + StateHeader.GREEDY, 0L);
      ranking.rank(matrices.header(state), 0);
      ranking.rank(matrices.header(state), 1);
    }
    stepper = new Stepper(experiment(), matrices, ranking, firstState);
  }

  @Override
  void playBlock() {
    if (!schedule.dense()) {
      long quietFrom = schedule.start();
      for (int i = 0; quietFrom <= schedule.end() && !finished(); i++) {
        long quietTo = schedule.start() + schedule.explorations()[i];
        if (quietTo - quietFrom >= WALK + SHORTEST_JUMP) {
          stepUntil(quietFrom + WALK);
          restUntil(quietTo);
        }
        quietFrom = quietTo + 1;
      }
    }
    stepUntil(schedule.end());
  }

  /**
   * Jumps through periods in which nobody explores. Where it cannot, it steps, further each time.
   */
  private void restUntil(long until) {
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
              .play(schedule.choices(), (int) (period - start), (int) (stop - start));
      if (changedAt != 0) {
        stableSince = start + changedAt;
      }
    }
  }
}
