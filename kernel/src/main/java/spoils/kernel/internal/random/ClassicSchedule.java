package spoils.kernel.internal.random;

import static spoils.kernel.internal.random.Choices.BOTH_GREEDY;
import static spoils.kernel.internal.random.Choices.LOW_HALVES;

import java.util.Arrays;
import spoils.kernel.Exploration;
import spoils.kernel.Scenario;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.SplitMix64;

/**
 * Which of two ε-greedy firms explores when, and with which action. On its own it is the schedule
 * of a classic scenario, and a {@link GeneralSchedule} has one for each pair of firms. Where they
 * move in turn, a period here stands for a whole round.
 *
 * <p>In period t a firm explores with exactly its probability ε. While that is high, a block is
 * dense: cheap draws for every period give a constant floor just under it. {@link Thinning} then
 * adds the rest, which in a sparse block is everything.
 *
 * <p>The order of draws here is the random stream: count any change of it in {@code RandomStream}.
 */
public final class ClassicSchedule extends Schedule {
  public static final int LONGEST_BLOCK = 1 << 14;
  private static final int LONGEST_DENSE_BLOCK = 1 << 10;

  /** Above this probability a draw for every period is cheaper than a logarithm for every gap. */
  private static final double DENSE_ABOVE = 1.0 / 32;

  private static final int SCALE = 1 << Short.SIZE;
  private static final long CARRIES = 0x0001_0000_0001_0000L;

  private final long[] draws = new long[LONGEST_DENSE_BLOCK / 2];
  private final Thinning first;
  private final Thinning second;
  private final int firstActions;
  private final int secondActions;

  /**
   * The indices that thinning has added, in order, and then the block's length. In a list the next
   * is always one step on, where a search of a bit set would end in a mispredicted branch.
   */
  private char[] thinned = new char[64];

  private int thinnedCount;

  /** The place in that list of the last answer of {@link #nextExploration}. */
  private int cursor;

  private SplitMix64 random = new SplitMix64(0);

  /** For firms 2 × {@code pair} and the next. An odd last firm's partner never explores. */
  ClassicSchedule(Scenario scenario, int pair) {
    super(LONGEST_BLOCK, 1);
    int firm = 2 * pair;
    boolean alone = firm + 1 == scenario.game().firms();
    first = Thinning.of(scenario, firm);
    second = alone ? new Thinning(Exploration.NONE, 1, 0) : Thinning.of(scenario, firm + 1);
    firstActions = scenario.game().actions(firm);
    secondActions = alone ? 1 : scenario.game().actions(firm + 1);
    Arrays.fill(choices, BOTH_GREEDY);
  }

  @Override
  public void reset(SplitMix64 random) {
    this.random = random;
    first.reset();
    second.reset();
    start = 0;
    length = 0;
  }

  @Override
  public void advance() {
    start += length;
    boolean wasDense = dense;
    dense = Math.max(first.atEnd, second.atEnd) > DENSE_ABOVE;
    if (wasDense && !dense) {
      Arrays.fill(choices, 0, LONGEST_DENSE_BLOCK, BOTH_GREEDY);
    }
    for (int i = 0; i < thinnedCount; i++) {
      choices[thinned[i]] = BOTH_GREEDY;
    }
    length = Math.min(blockLength(first), blockLength(second));
    first.moveTo(start, length);
    second.moveTo(start, length);
    int firstFloor = floor(first, firstActions);
    int secondFloor = floor(second, secondActions);
    if (dense) {
      drawEveryPeriod(firstFloor, secondFloor);
    }
    first.above((double) firstFloor / SCALE);
    second.above((double) secondFloor / SCALE);
    addThinned();
  }

  @Override
  public int nextExploration(int from) {
    while (thinned[cursor] < from) {
      cursor++;
    }
    return thinned[cursor];
  }

  /** Balances the cost of starting a block against that of the draws that thinning must make. */
  private int blockLength(Thinning firm) {
    if (dense) {
      double best = 0.5 / Math.sqrt(firm.atEnd * firm.decay());
      return 2 * (int) Math.clamp(best, 1, LONGEST_DENSE_BLOCK / 2.0);
    }
    return (int) Math.min(Math.max(1 / (16 * firm.decay()), 2 / firm.atEnd), LONGEST_BLOCK);
  }

  /** The constant part of a firm's probability, in 65,536ths: a multiple of the actions. */
  private int floor(Thinning firm, int actions) {
    return dense ? (int) (firm.atEnd * SCALE) / actions * actions : 0;
  }

  /**
   * One 64-bit draw serves both firms for two periods. Sixteen bits times the number of actions
   * give an action in the upper half of a lane and a fraction in the lower. Every action owns
   * equally many fractions below any multiple of the number of actions, so comparing the fraction
   * with such a multiple decides on exploring and leaves the action exactly uniform. The last loop
   * has no branch and no dependence between periods, so C2 turns it into vector code.
   *
   * <p>With 3 actions and a floor of 30,000, the bits 50,000 give 150,000 = 2 × 65,536 + 18,928:
   * the fraction is below the floor, so the firm explores action 2.
   */
  private void drawEveryPeriod(int firstFloor, int secondFloor) {
    random.fill(draws, length / 2);
    for (int i = 0; i < length / 2; i++) {
      choices[2 * i] = draws[i];
      choices[2 * i + 1] = draws[i] >>> Short.SIZE;
    }
    long complements = (SCALE - firstFloor) | ((long) (SCALE - secondFloor) << Integer.SIZE);
    for (int at = 0; at < length; at++) {
      long scaled =
          (choices[at] & 0xFFFF) * firstActions
              + (choices[at] & (0xFFFFL << Integer.SIZE)) * secondActions;
      long fractions = scaled & LOW_HALVES;
      long greedy = (fractions + complements) & CARRIES;
      long keep = greedy - (greedy >>> Short.SIZE);
      choices[at] = ((scaled ^ fractions) & ~(keep << Short.SIZE)) | keep;
    }
  }

  /** Merges the two firms' independent sequences of exploring periods into the block. */
  private void addThinned() {
    int count = 0;
    int firstAt = next(first, 0, 0);
    int secondAt = next(second, 1, 0);
    for (int at; (at = Math.min(firstAt, secondAt)) < length; ) {
      if (firstAt == at) {
        choices[at] = Choices.exploring(choices[at], 0, Draws.below(random, firstActions));
        firstAt = next(first, 0, at + 1);
      }
      if (secondAt == at) {
        choices[at] = Choices.exploring(choices[at], 1, Draws.below(random, secondActions));
        secondAt = next(second, 1, at + 1);
      }
      thinned[count++] = (char) at;
      if (count == thinned.length) {
        thinned = Arrays.copyOf(thinned, 2 * count);
      }
    }
    thinned[count] = (char) length;
    thinnedCount = count;
    cursor = 0;
  }

  /** A firm that is certain to explore needs only the few periods that its floor has left out. */
  private int next(Thinning thinning, int firm, int from) {
    if (!thinning.certain()) {
      return thinning.next(from, random);
    }
    int at = from;
    while (at < length && Choices.action(choices[at], firm) != Choices.GREEDY) {
      at++;
    }
    return at;
  }
}
