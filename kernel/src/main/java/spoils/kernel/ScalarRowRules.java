package spoils.kernel;

/** Works on a row one entry at a time, on any hardware. */
final class ScalarRowRules implements RowRules {

  @Override
  public int sample(long row, int length, double best, double scale, long draw, long[] sums) {
    long total = 0;
    for (int action = 0; action < length; action++) {
      total += Boltzmann.weight(QTable.get(row + (long) action * Double.BYTES) - best, scale);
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
  public int update(
      long row,
      int length,
      double alpha,
      double alphaDelta,
      double[] profits,
      int profitsAt,
      double[] futures,
      int futuresAt,
      double bound) {
    int reaching = 0;
    for (int action = 0; action < length; action++) {
      long entry = row + (long) action * Double.BYTES;
      double old = QTable.get(entry);
      if (old != Double.NEGATIVE_INFINITY) {
        double fresh =
            (1 - alpha) * old
                + alpha * profits[profitsAt + action]
                + alphaDelta * futures[futuresAt + action];
        QTable.set(entry, fresh);
        reaching += fresh >= bound ? 1 : 0;
      }
    }
    return reaching;
  }
}
