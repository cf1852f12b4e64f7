package spoils.kernel;

/** The rules that work on a whole row. All implementations give the same bits. */
interface RowRules {
  /**
   * Draws an action by {@link Boltzmann}'s weights.
   *
   * @param length the entries of the row, with its padding
   * @param best the row's highest value
   * @param sums room for {@code length} numbers
   */
  int sample(long row, int length, double best, double scale, long draw, long[] sums);

  /**
   * Updates every action of a row, and leaves its padding as it is.
   *
   * @param alphaDelta α times δ
   * @param profits each action's profit, from {@code profitsAt} on
   * @param futures the best value of the state that each leads to, from {@code futuresAt} on
   * @return how many of the new values are at or above {@code bound}
   */
  int update(
      long row,
      int length,
      double alpha,
      double alphaDelta,
      double[] profits,
      int profitsAt,
      double[] futures,
      int futuresAt,
      double bound);
}
