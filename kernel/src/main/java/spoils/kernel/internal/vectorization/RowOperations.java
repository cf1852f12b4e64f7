package spoils.kernel.internal.vectorization;

import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.UpdateRule;

/** What reads or writes a whole row of Q-values. All implementations lead to the same bits. */
public interface RowOperations {
  /**
   * Finds the two highest keys of each row, for the {@code ScanQueue}'s items between two
   * addresses.
   *
   * <p>A key is a non-negative {@code int}: the low word of {@code value + bias}, which for the
   * right bias is the value in fixed point (see {@code Ranking}), with its lowest bits replaced by
   * the action. Integer maxima take one instruction where Java's floating-point ones take five, and
   * the winner carries its index along, so nothing has to search for it.
   *
   * <p>For a firm that has not crossed, an implementation may skip the row, and give the highest
   * possible key with the greedy action, and 0 as the second.
   *
   * @param valueMask the bits of a key that hold the value
   */
  void topTwo(QTable table, long from, long to, double bias, int valueMask);

  /** The lowest action with the highest value in the row at this address, compared exactly. */
  int argmax(long row, int bytes);

  /**
   * Draws an action by {@code Boltzmann}'s weights.
   *
   * @param length the entries of the row, with its padding
   * @param best the row's highest value
   * @param sums room for {@code length} numbers
   */
  int sample(long row, int length, double best, double scale, long draw, long[] sums);

  /**
   * Updates every action of a row, and leaves its padding as it is.
   *
   * @param profits each action's profit, from {@code profitsAt} on
   * @param nextValues the best value of the state that each leads to, from {@code nextValuesAt} on
   * @return how many of the new values are at or above {@code bound}
   */
  int update(
      long row,
      int length,
      UpdateRule rule,
      double[] profits,
      int profitsAt,
      double[] nextValues,
      int nextValuesAt,
      double bound);
}
