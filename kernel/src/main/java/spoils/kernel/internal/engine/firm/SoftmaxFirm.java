package spoils.kernel.internal.engine.firm;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static spoils.kernel.internal.table.RawMemory.ALL;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import spoils.kernel.algorithm.Rewards;
import spoils.kernel.internal.math.Boltzmann;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.vectorization.RowOperations;

/**
 * A firm that draws its action from the softmax of its scores. It chooses by the running shares of
 * its last weighing wherever the true ones must pick the same action, and weighs anew only in
 * doubt. So a choice seldom waits for the last period's arithmetic, and periods overlap.
 *
 * <p>If no two scores have moved apart by more than d since then, the odds of a running share have
 * changed by at most the factor exp(d). That is as if the draw u had moved by at most u (1 − u)
 * (exp(d) − 1).
 */
abstract class SoftmaxFirm extends TunedFirm {
  /** The bits of a draw that a uniform number has. */
  private static final long UNIFORM_BITS = -1L << 11;

  /** A running share is kept to so many bits. */
  private static final int BITS = 30;

  private static final int WHOLE = 1 << BITS;

  // Up to the first, exp(d) − 1 is below the second times d, and exp(d) below 2.
  private static final double MOST_DRIFT = 0.5;
  private static final double GROWTH = 1.3;

  /** Rounding to those bits moves a share and a draw by less than this together. */
  private static final int ROUNDING = 8;

  final Rewards.Scale scale;
  final int actions;

  /** They are the true ones after {@link #weigh}. */
  final long[] weights;

  SplitMix64 random = new SplitMix64(0);

  private final RowOperations operations;

  /** The running shares, after a 0; and the address of a copy without it, for vectors. */
  private final int[] shares;

  private final long bounds;

  // An action with nearly all the weight, and the draws that surely pick it: none if there is none.
  private int favourite;
  private int sureFrom;
  private int sureCount;

  /** A bound on d. */
  private double drift;

  /** What the rounding of two scores that matter can add to it in a period. */
  private double grain;

  SoftmaxFirm(Place place, Rewards rewards) {
    scale = rewards.of(place.seat());
    actions = place.actions();
    weights = new long[actions];
    operations = place.operations();
    shares = new int[1 + RowOperations.bounds(actions)];
    Arrays.fill(shares, 1, shares.length, WHOLE);
    bounds = place.allocate((long) shares.length * Integer.BYTES);
  }

  @Override
  final void drawFrom(SplitMix64 own) {
    random = own;
    drift = MOST_DRIFT;
  }

  abstract double score(int action);

  /** Brings the {@link #weights} up to date, and returns their total. */
  abstract long weigh();

  /** Takes note that a period has moved scores apart by at most so much. */
  final void moved(double apart) {
    drift += apart + grain;
  }

  /** The whole number at or above the best score. */
  final double top() {
    return Math.ceil(best());
  }

  final double best() {
    long highest = Long.MIN_VALUE;
    for (int action = 0; action < actions; action++) {
      highest = Math.max(highest, Tournament.key(score(action)));
    }
    return Tournament.value(highest);
  }

  @Override
  int choose(int at) {
    long draw = random.nextLong();
    int target = (int) (draw >>> (Long.SIZE - BITS));
    if (drift < MOST_DRIFT) {
      if (Integer.compareUnsigned(target - sureFrom, sureCount) < 0) {
        return favourite;
      }
      int action = operations.passed(bounds, target);
      int margin = Math.min(target - shares[action], shares[action + 1] - target);
      long spread = ((long) target * (WHOLE - target)) >> BITS;
      if (margin - ROUNDING > (GROWTH * (double) spread) * drift) {
        return action;
      }
    }
    return rankAnew(draw & UNIFORM_BITS);
  }

  private int rankAnew(long draw) {
    long total = weigh();
    long target = Boltzmann.target(draw, total);
    // The upper bits of a sum times this are its share.
    int shift = Long.SIZE - Long.numberOfLeadingZeros(total) - Integer.SIZE;
    long unit = (1L << (BITS + Integer.SIZE)) / ((total >> shift) + 1);
    int chosen = 0;
    long sum = 0;
    for (int action = 0; action < actions - 1; action++) {
      sum += weights[action];
      chosen += (int) ((sum - target - 1) >>> 63);
      shares[action + 1] = (int) (((sum >> shift) * unit) >>> Integer.SIZE);
    }
    MemorySegment.copy(shares, 1, ALL, JAVA_INT_UNALIGNED, bounds, shares.length - 1);
    drift = 0;
    // An action that can be drawn lies within 64 of the best score.
    grain = (Math.abs(score(chosen)) + 128) * 0x1p-50;
    favour(shares[chosen + 1] - shares[chosen] > WHOLE / 2 ? chosen : favourite);
    return chosen;
  }

  /** The shortcut pays only if its branch can be predicted. */
  private void favour(int action) {
    long below = 2L * (shares[action] + ROUNDING);
    long above = 2L * (WHOLE - shares[action + 1] + ROUNDING);
    boolean pays = below + above < WHOLE / 16;
    favourite = action;
    sureFrom = pays ? (int) below : 0;
    sureCount = pays ? (int) (WHOLE - below - above) : 0;
  }

  @Override
  final int greedy(int view) {
    double best = best();
    int action = 0;
    while (score(action) != best) {
      action++;
    }
    return action;
  }

  @Override
  double value(int view, int action) {
    long total = weigh();
    return (double) weights[action] / (double) total;
  }
}
