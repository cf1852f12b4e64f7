package spoils.kernel;


/** The rules that work on a whole row. All implementations give the same bits. */
interface RowRules {
  /**
   * Draws an action by {@link Boltzmann}'s weights.
   *
   * @param length the entries of the row, with its padding
   * @param best the row's highest value
   */
  int sample(long row, int length, double best, double scale, long draw);

  /**
   * Updates every action of a row, and leaves its padding as it is.
   *
   * @param profits each action's profit, from {@code profitsAt} on
   * @param futures the best value of the state that each leads to, from {@code futuresAt} on
   */
  void update(
      long row,
      int length,
      Learner learner,
      double[] profits,
      int profitsAt,
      double[] futures,
      int futuresAt);
}
