package spoils.kernel.internal.random;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import spoils.kernel.StageGame;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.SplitMix64;

/** The shocks that the periods of a block draw: independent ones, or a Markov chain. */
final class ShockSchedule {
  private static final int BITS = 53;

  /** The periods of a stretch, if a block has one stretch for each bit of an {@code int}. */
  private static final int STRETCH = GeneralSchedule.BLOCK / Integer.SIZE;

  /** Empty if there is only one shock. */
  final int[] shocks;

  private final int count;
  private final boolean persistent;

  /** A shock stays if a number of 53 random bits is below this. */
  private final long staying;

  /** Each period's shock or, if shocks last, how many of the others a move would pass over. */
  private final Digits digits;

  private final @Nullable UnequalShocks unequal;

  private SplitMix64 random = new SplitMix64(0);
  private int last;

  ShockSchedule(StageGame game) {
    count = game.shocks();
    persistent = game.persistent();
    staying = (long) Math.ceil(Math.scalb(game.persistence(), BITS));
    shocks = new int[count > 1 ? GeneralSchedule.BLOCK : 0];
    digits = new Digits(persistent ? count - 1 : count, shocks.length);
    unequal = game.equallyLikely() ? null : new UnequalShocks(game);
  }

  /**
   * Starts a run, and returns the shock of period 0 and the one before it. Those two come from
   * {@code first}, and the blocks from {@code blocks}.
   */
  int[] reset(SplitMix64 blocks, SplitMix64 first) {
    random = blocks;
    if (unequal != null) {
      return new int[] {unequal.draw(first), unequal.draw(first)};
    }
    int before = Draws.below(first, count);
    last = count == 1 ? 0 : first(before, first);
    return new int[] {last, before};
  }

  void advance() {
    if (unequal != null) {
      unequal.fill(random, shocks);
    } else if (persistent && count == 2) {
      flip();
    } else if (persistent) {
      walk();
    } else if (count > 1) {
      digits.draw(random);
      digits.fill(shocks);
    }
  }

  private int first(int before, SplitMix64 source) {
    boolean moved = (moves(source) & 1) != 0;
    int skip = Draws.below(source, count - 1);
    return moved ? after(before, skip) : before;
  }

  /**
   * Only the periods in which the shock moves are worked on. Each notes which bits of the shock
   * change, and a running exclusive or then fills the block.
   */
  private void walk() {
    int[] shocks = this.shocks;
    digits.draw(random);
    Arrays.fill(shocks, 0);
    int shock = last;
    for (int from = 0; from < shocks.length; from += Long.SIZE) {
      for (long moves = moves(random); moves != 0; moves &= moves - 1) {
        int at = from + Long.numberOfTrailingZeros(moves);
        int next = after(shock, digits.at(at));
        shocks[at] = shock ^ next;
        shock = next;
      }
    }
    shock = last;
    for (int at = 0; at < shocks.length; at++) {
      shocks[at] = shock ^= shocks[at];
    }
    last = shock;
  }

  /**
   * The walk of two shocks, which is a running exclusive or. All stretches walk at once from 0,
   * each in one bit, and are then flipped to start where the one before ends. C2 makes vector code
   * of the loops that spread the bits over the block.
   */
  private void flip() {
    int[] shocks = this.shocks;
    int walked = 0;
    for (int at = 0; at < STRETCH; at += 2) {
      long moves = moves(random);
      shocks[at] = walked ^= (int) moves;
      shocks[at + 1] = walked ^= (int) (moves >>> Integer.SIZE);
    }
    int starts = (walked << 1) | last;
    for (int shift = 1; shift < Integer.SIZE; shift *= 2) {
      starts ^= starts << shift;
    }
    for (int at = 0; at < STRETCH; at++) {
      shocks[at] ^= starts;
    }
    for (int at = STRETCH; at < shocks.length; at++) {
      shocks[at] = shocks[at - STRETCH] >>> 1;
    }
    for (int at = 0; at < shocks.length; at++) {
      shocks[at] &= 1;
    }
    last = shocks[shocks.length - 1];
  }

  /**
   * Draws for 64 periods whether the shock moves, a bit for each. Their numbers are drawn side by
   * side, from the highest bit down. Each bit settles half of those that still equal {@link
   * #staying}, so about seven draws settle all, and exactly.
   */
  private long moves(SplitMix64 source) {
    long stays = -(staying >>> BITS);
    long open = ~stays;
    for (int bit = BITS - 1; bit >= 0 && open != 0; bit--) {
      long drawn = source.nextLong();
      long bound = -((staying >>> bit) & 1);
      stays |= open & bound & ~drawn;
      open &= ~(bound ^ drawn);
    }
    return ~stays;
  }

  /** Where a move leads. Whether it wraps round cannot be predicted, so a mask decides. */
  private int after(int shock, int skip) {
    int wrapped = shock + 1 + skip - count;
    return wrapped + (count & (wrapped >> 31));
  }
}
