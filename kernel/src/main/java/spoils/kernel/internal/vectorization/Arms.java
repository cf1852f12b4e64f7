package spoils.kernel.internal.vectorization;

/**
 * What the stateless learners do for all their actions at once, with their plain arithmetic in
 * every lane. It is for rows of one length, and a row of doubles is at an address.
 */
public interface Arms {
  /**
   * The action whose centre + spread × normal is above every other's by more than a margin, or −1.
   * It may also answer −1 if that sum is not positive.
   */
  int clearWinner(float[] centres, float[] spreads, float[] normals, int from, float margin);

  /** Adds a row to another. */
  void add(long scores, long gains);

  /** Hedge's step. Returns whether every action's gain lies from {@code least} to {@code most}. */
  boolean addRewards(
      long scores,
      double[] profits,
      double low,
      double factor,
      double eta,
      double least,
      double most);

  /**
   * The gradient bandit's step, with the {@code Exponential} weights that follow. Returns their
   * total, or −1 if a score has left its anchor, and then they mean nothing.
   *
   * @param rows the scores, and then the weights, the anchors and their bases, all as doubles
   * @param part the step over the total weight
   */
  long climb(long rows, int played, double step, double part, double top);
}
