package spoils.kernel;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static spoils.kernel.Memory.ADDRESS;
import static spoils.kernel.Memory.ALL;
import static spoils.kernel.QMatrices.LINE;

/**
 * Reads a row to find its greedy action and set its threshold (see {@link StateHeader}).
 *
 * <p>Q-values never leave the range of discounted profit streams. Adding a large bias to one
 * therefore leaves it in the low word of the sum as a fixed-point number, in an order that rounding
 * cannot reverse. When the two highest differ clearly there, the highest is the exact argmax. When
 * they do not, the doubles themselves decide. Stored values are never rounded.
 */
final class Ranking {
  private final RowScanner scanner;
  private final int actions;
  private final int rowBytes;
  private final int actionMask;
  private final double bias;
  private final double unit;
  private final double origin;

  Ranking(RowScanner scanner, Experiment experiment) {
    this.scanner = scanner;
    Game game = experiment.game();
    actions = game.actions();
    rowBytes = QMatrices.rowBytes(actions);
    actionMask = -1 >>> Integer.numberOfLeadingZeros(rowBytes / Double.BYTES - 1);
    double lowest = 0;
    double highest = QMatrices.RANDOM_START_CEILING;
    for (int firm = 0; firm < 2; firm++) {
      for (int joint = 0; joint < actions * actions; joint++) {
        double profit = game.profit(firm, joint / actions, joint % actions);
        double stream = profit / (1 - experiment.learner(firm).delta());
        lowest = Math.min(lowest, stream);
        highest = Math.max(highest, stream);
      }
    }
    // A sixteenth of the range is spare at each end: for rounding, and to stay above the padding.
    double spare = (highest - lowest) / 16;
    unit = Math.scalb(1.0, Math.getExponent(highest - lowest + 2 * spare) - 30);
    origin = Math.floor((lowest - spare) / unit) * unit;
    bias = Math.scalb(unit, 52) - origin;
  }

  /**
   * Renews the header of {@code firm} in the state at {@code header}.
   *
   * @return a positive number if its greedy action has changed, else 0
   */
  int rank(long header, int firm) {
    long state = header & ADDRESS;
    long row = state + LINE + (-firm & rowBytes & Memory.LOW_WORD);
    long greedy = ALL.get(JAVA_LONG_UNALIGNED, state + StateHeader.GREEDY);
    int before = (int) (greedy >>> (Integer.SIZE * firm));
    long keys = scanner.topTwo(row, rowBytes, bias, ~actionMask);
    int best = (int) (keys >>> Integer.SIZE);
    int action = best & actionMask;
    int aboveSecond = ((int) keys | actionMask) + 1;
    int lead = best - action - aboveSecond;
    // If the greedy action has held, another is rising. Some room above it saves the next scan.
    int room = (lead >> 2) & (((before ^ action) - 1) >> 31);
    double threshold = origin + (aboveSecond + room) * unit;
    if (lead <= 0) {
      action = QMatrices.argmax(row, actions);
      threshold = runnerUp(row, action);
    }
    int change = before ^ action;
    // Written whole, as it is read: a processor cannot forward half a word to a waiting load.
    ALL.set(
        JAVA_LONG_UNALIGNED,
        state + StateHeader.GREEDY,
        greedy ^ ((long) change << (Integer.SIZE * firm)));
    ALL.set(
        JAVA_DOUBLE_UNALIGNED,
        state + StateHeader.THRESHOLDS + (firm & 1L) * Double.BYTES,
        threshold);
    return change;
  }

  private double runnerUp(long row, int greedy) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int action = 0; action < actions; action++) {
      if (action != greedy) {
        highest = Math.max(highest, QMatrices.get(row + (long) action * Double.BYTES));
      }
    }
    return highest;
  }
}
