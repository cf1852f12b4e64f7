package spoils.kernel;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * All that chance decides during a run: who explores, with which action, and which shock falls. It
 * depends on the seed and never on Q, so it is drawn ahead of play, a block of periods at a time,
 * and every engine follows the same one.
 *
 * <p>A <em>place</em> is a period's distance from the start of its block.
 */
interface Schedule {
  /** Goes back to before the first block, for a new run. */
  void reset(SplittableRandom random);

  /** Draws the next block. */
  void advance();

  /** The first period of the current block. */
  long start();

  /** The first period after the current block. */
  long end();

  /** The action that an ε-greedy firm explores at a place, or {@link Choices#GREEDY}. */
  int explored(int firm, int at);

  /** The shock at a place. */
  default int shock(int at) {
    return 0;
  }

  /** The temperatures and draws of a firm, if it explores by Boltzmann's rule. */
  default @Nullable TemperatureSchedule temperature(int firm) {
    return null;
  }
}
