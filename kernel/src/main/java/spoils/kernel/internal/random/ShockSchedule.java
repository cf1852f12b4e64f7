package spoils.kernel.internal.random;

import spoils.kernel.StageGame;

/** The shocks that the periods of a block draw: independent ones, or a Markov chain. */
final class ShockSchedule {
  /** Empty if there is only one shock. */
  final int[] shocks;

  private final int count;
  private final boolean persistent;

  /** A shock stays if a draw of 53 bits is below this. */
  private final long staying;

  private final long[] draws;

  /** For each period, how many of the other shocks a move would pass over. */
  private final int[] skips;

  private SplitMix64 random = new SplitMix64(0);
  private int last;

  ShockSchedule(StageGame game) {
    count = game.shocks();
    persistent = game.persistent();
    staying = (long) Math.ceil(game.persistence() * 0x1p53);
    shocks = new int[count > 1 ? GeneralSchedule.BLOCK : 0];
    draws = new long[persistent ? shocks.length : 0];
    skips = new int[draws.length];
  }

  /**
   * Starts a run, and returns the shock of period 0 and the one before it. Those two come from
   * {@code first}, and the blocks from {@code blocks}.
   */
  int[] reset(SplitMix64 blocks, SplitMix64 first) {
    random = blocks;
    int before = Draws.below(first, count);
    last = count == 1 ? 0 : after(before, first.nextLong(), Draws.below(first, count - 1));
    return new int[] {last, before};
  }

  void advance() {
    if (persistent) {
      walk();
    } else if (count > 1) {
      Draws.fill(random, count, shocks);
    }
  }

  private void walk() {
    random.fill(draws, draws.length);
    if (count > 2) {
      Draws.fill(random, count - 1, skips);
    }
    int shock = last;
    for (int at = 0; at < shocks.length; at++) {
      shock = after(shock, draws[at], skips[at]);
      shocks[at] = shock;
    }
    last = shock;
  }

  /** Whether a shock moves cannot be predicted, so masks stand in for the branches. */
  private int after(int shock, long draw, int skip) {
    int moves = (int) ((staying - 1 - (draw >>> 11)) >> 63);
    int wrapped = shock + (((1 + skip) & moves) - count);
    return wrapped + (count & (wrapped >> 31));
  }
}
