package spoils.kernel;


/** Works on a row one entry at a time, on any hardware. */
final class ScalarRowRules implements RowRules {
  private final long[] sums = new long[Game.MAX_ACTIONS];

  @Override
  public int sample(long row, int length, double best, double scale, long draw) {
    long total = 0;
    for (int action = 0; action < length; action++) {
      total += Boltzmann.weight(QMatrices.get(row + (long) action * Double.BYTES) - best, scale);
      sums[action] = total;
    }
    long target = Boltzmann.target(draw, total);
    long passed = 0;
    for (int action = 0; action < length; action++) {
      passed += (sums[action] - target - 1) >>> 63;
    }
    return (int) passed;
  }

  @Override
  public void update(
      long row,
      int length,
      Learner learner,
      double[] profits,
      int profitsAt,
      double[] futures,
      int futuresAt) {
    for (int action = 0; action < length; action++) {
      long entry = row + (long) action * Double.BYTES;
      double old = QMatrices.get(entry);
      if (old != Double.NEGATIVE_INFINITY) {
        QMatrices.set(
            entry, learner.update(old, profits[profitsAt + action], futures[futuresAt + action]));
      }
    }
  }
}
