package spoils.measure;

/**
 * What the tests of collusion say about one firm in one run.
 *
 * @param bestResponsePays one period of the static best response pays, over 41 periods
 * @param qValuePays one period of the best-valued more aggressive action pays, over 41 periods
 * @param optimalOnPath no one-period deviation pays anywhere on the path, at exact values
 * @param optimal no other policy pays anywhere on the path
 * @param valueLeft the share of the best policy's value that the firm forgoes, or NaN if the tests
 *     of what pays have no meaning in this market, or are {@code onPathOnly}
 * @param periodsToReturn the periods of play off the cycle after it deviates, or {@link #NO_RETURN}
 * @param impulse among the first firms, and none if it is not one of them
 * @param onPathOnly whether it has only the tests that follow the path of play
 * @param followsRule whether the firm does, and so has none of the tests
 */
public record FirmResult(
    boolean bestResponsePays,
    boolean qValuePays,
    boolean optimalOnPath,
    boolean optimal,
    double valueLeft,
    int periodsToReturn,
    Impulse impulse,
    boolean onPathOnly,
    boolean followsRule) {
  /** Play settles on another cycle. */
  public static final int NO_RETURN = -1;

  /** For a run that has no cycle, and so none of the tests of one phase. */
  static FirmResult withoutCycle(int firms, Equilibrium.Verdict verdict) {
    Impulse none = new Impulse(new short[firms * Impulse.PERIODS]);
    return new FirmResult(
        false,
        false,
        verdict.onPath(),
        verdict.bestResponse(),
        verdict.valueLeft(),
        NO_RETURN,
        none,
        false,
        false);
  }

  /** For a firm that is never made to deviate. */
  static FirmResult untested(int firms, boolean followsRule) {
    return new FirmResult(
        false, false, false, false, Double.NaN, NO_RETURN, Impulse.none(firms), false, followsRule);
  }

  /**
   * Whether the tests of what pays have a meaning for it. If not, their answers are to be ignored.
   */
  public boolean tested() {
    return onPathOnly || testedInEveryState();
  }

  /** Whether {@link #optimal} has one too. */
  public boolean testedInEveryState() {
    return !Double.isNaN(valueLeft);
  }

  public boolean returns() {
    return periodsToReturn != NO_RETURN;
  }
}
