package spoils.kernel.internal.engine.firm;

import java.util.Arrays;
import spoils.kernel.Environment;
import spoils.kernel.internal.engine.Feedback;
import spoils.kernel.internal.engine.Stretches;
import spoils.kernel.internal.random.GeneralSchedule;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.UpdateRule;
import spoils.kernel.internal.vectorization.VectorFirms;

/**
 * Plays many {@link MemorylessFirm}s. Vectors update all as if they were greedy, and only a firm
 * that explores or may lose its greedy action is then asked to learn for itself. While like actions
 * bring like profits, those of greedy play are kept, so a quiet period does not ask the market.
 */
final class CrowdLoop extends FirmLoop {
  private static final int BLOCK = GeneralSchedule.BLOCK;

  private final MemorylessFirm[] firms;
  private final Environment environment;
  private final Feedback feedback;
  private final Schedule schedule;
  private final Stretches stretches;
  private final boolean repeats;
  private final VectorFirms values;

  /** For each 64 firms and each period of the block, a bit for each that explores. */
  private final long[][] explorers;

  /** Between periods, the greedy ones. */
  private final int[] actions;

  // The profits of a period in which some firm explores, and those of one in which none does.
  private final double[] loud;
  private final double[] quiet;

  CrowdLoop(TunedFirm[] all, Place any, Stretches stretches) {
    firms = Arrays.copyOf(all, all.length, MemorylessFirm[].class);
    environment = any.environment();
    feedback = any.feedback();
    schedule = any.schedule();
    this.stretches = stretches;
    repeats = any.repeats();
    values = new VectorFirms(any.arena());
    explorers = new long[Math.ceilDiv(firms.length, Long.SIZE)][BLOCK];
    actions = new int[firms.length];
    loud = new double[VectorFirms.LENGTH];
    quiet = new double[VectorFirms.LENGTH];
    for (int firm = 0; firm < firms.length; firm++) {
      values.setRule(firm, UpdateRule.of(any.scenario(), firm));
    }
  }

  static boolean suits(TunedFirm[] firms, Place any) {
    return firms.length > 2
        && any.hasVectors()
        && Arrays.stream(firms).allMatch(MemorylessFirm.class::isInstance);
  }

  @Override
  void beginBlock() {
    for (long[] bits : explorers) {
      Arrays.fill(bits, 0);
    }
    for (int firm = 0; firm < firms.length; firm += 2) {
      VectorFirms.markExplorers(
          schedule.choices(),
          firm / 2 * BLOCK,
          firm,
          firm + 1 == firms.length,
          explorers[firm / Long.SIZE]);
    }
  }

  @Override
  int play(int from, int to, boolean counting) {
    for (int firm = 0; firm < firms.length; firm++) {
      read(firm);
    }
    int changedAt = playPeriods(from, to, counting);
    for (int firm = 0; firm < firms.length; firm++) {
      firms[firm].best = values.best(firm);
    }
    return changedAt;
  }

  private int playPeriods(int from, int to, boolean counting) {
    int[] shocks = schedule.shocks();
    long[] low = explorers[0];
    long[] high = explorers[explorers.length - 1];
    boolean wide = firms.length > Long.SIZE;
    boolean known = false;
    int changedAt = 0;
    // The mask keeps C2 from making several copies of a long loop.
    for (int at = from; at < to; at = (at + 1) & 0xFFFF) {
      boolean explored = (low[at] | high[at]) != 0;
      double[] profits = explored ? loud : quiet;
      if (explored || !known) {
        explore(low[at], 0, at);
        explore(wide ? high[at] : 0, Long.SIZE, at);
        environment.step(actions, shocks.length == 0 ? 0 : shocks[at]);
        feedback.update(actions);
        System.arraycopy(feedback.profits(), 0, profits, 0, firms.length);
        known |= repeats && !explored;
      }
      if (counting) {
        stretches.count(actions, 1);
      }
      boolean changed = learn(low[at], 0, profits, at);
      if ((wide && learn(high[at], Long.SIZE, profits, at)) || changed) {
        changedAt = at + 1;
        known = false;
      }
    }
    return changedAt;
  }

  private void explore(long bits, int first, int at) {
    for (long left = bits; left != 0; left &= left - 1) {
      int firm = first + Long.numberOfTrailingZeros(left);
      actions[firm] = firms[firm].choose(at);
    }
  }

  /** For up to 64 firms. Says whether a greedy action has changed. */
  private boolean learn(long exploring, int first, double[] profits, int at) {
    long fallen = values.update(profits, first, Math.min(first + Long.SIZE, firms.length));
    boolean changed = false;
    for (long left = exploring | fallen; left != 0; left &= left - 1) {
      int firm = first + Long.numberOfTrailingZeros(left);
      firms[firm].best = values.before(firm);
      changed |= firms[firm].learn(actions[firm], profits[firm], at);
      read(firm);
    }
    return changed;
  }

  private void read(int firm) {
    values.set(firm, firms[firm].best, firms[firm].ceiling);
    actions[firm] = firms[firm].greedy;
  }
}
