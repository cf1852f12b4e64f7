package spoils.kernel.internal.random;

import org.jspecify.annotations.Nullable;
import spoils.kernel.RandomStream;
import spoils.kernel.Scenario;
import spoils.kernel.internal.math.SplitMix64;

/**
 * All that chance decides during a run: who explores, with which action, and which shock falls. It
 * depends on the seed and never on Q, so it is drawn ahead of play, a block of periods at a time,
 * and every engine follows the same one.
 *
 * <p>An index, called {@code at}, counts periods from the start of the current block. A SARSA firm
 * chooses a period ahead, so its draws at an index are those of the period after. Its choice for
 * period 0 is its <em>opening</em>.
 *
 * <p>A <em>round</em> is a move of every firm: one period, or two if they move in turn. Nothing is
 * drawn for a firm that waits.
 */
public abstract sealed class Schedule permits ClassicSchedule, GeneralSchedule {
  private static final int[] NO_SHOCKS = {};

  final long[] choices;

  /** The periods of a round. */
  final int turns;

  boolean dense;
  long start;
  int length;

  Schedule(int choiceCount, int turns) {
    choices = new long[choiceCount];
    this.turns = turns;
  }

  /** The two kinds draw in different orders, and are the two random streams of the kernel. */
  public static Schedule of(Scenario scenario) {
    return RandomStream.of(scenario) == RandomStream.CLASSIC
        ? new ClassicSchedule(scenario, 0)
        : new GeneralSchedule(scenario);
  }

  static int turns(Scenario scenario) {
    return scenario.alternating() ? 2 : 1;
  }

  /** How many periods ahead of play a firm chooses. */
  static int lead(Scenario scenario, int firm) {
    return scenario.algorithm(firm).choosesAhead() ? 1 : 0;
  }

  /** Goes back to before the first block, for a new run. */
  public abstract void reset(SplitMix64 random);

  /** Draws the next block. */
  public abstract void advance();

  /** The first period of the current block. */
  public final long start() {
    return start;
  }

  /** The first period after the current block. */
  public final long end() {
    return start + length;
  }

  public final int length() {
    return length;
  }

  /** Whether firms explore so often that the block does not list where. */
  public final boolean dense() {
    return dense;
  }

  /**
   * In a sparse block, the first index from this on in whose round a firm explores, or its length.
   * Within a block, {@code from} must never fall, nor pass that length.
   */
  public abstract int nextExploration(int from);

  /** The {@link Choices} of each round, at pair × {@link GeneralSchedule#BLOCK} + its number. */
  public final long[] choices() {
    return choices;
  }

  /** The action that an ε-greedy firm explores at an index, or {@link Choices#GREEDY}. */
  public final int explored(int firm, int at) {
    return Choices.action(
        choices[firm / 2 * GeneralSchedule.BLOCK + (at >> (turns - 1))], firm % 2);
  }

  /** What such a firm plays at an index, where all move at once. It takes no branch. */
  public final int choose(int firm, int at, int greedy) {
    return Choices.apply(choices[(firm >> 1) * GeneralSchedule.BLOCK + at], firm, greedy);
  }

  /** The action that an ε-greedy SARSA firm explores in period 0, or {@link Choices#GREEDY}. */
  public int opening(int firm) {
    return Choices.GREEDY;
  }

  /** Where states hold shocks, that of period 0 at lag 0, and the one before it at lag 1. */
  public int firstShock(int lag) {
    return 0;
  }

  /** The shock that each period of the block draws; empty if there is only one. */
  public int[] shocks() {
    return NO_SHOCKS;
  }

  /** The shock at an index. */
  public final int shock(int at) {
    return shocks().length == 0 ? 0 : shocks()[at];
  }

  /** The temperatures and draws of a firm, if it explores by Boltzmann's rule. */
  public @Nullable TemperatureSchedule temperature(int firm) {
    return null;
  }
}
