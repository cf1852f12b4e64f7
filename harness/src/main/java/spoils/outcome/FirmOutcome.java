package spoils.outcome;

/**
 * What the tests of collusion say about one firm in one run.
 *
 * @param bestResponsePays one period of the static best response pays, over 41 periods
 * @param qValuePays one period of the best-valued more aggressive action pays, over 41 periods
 * @param optimalOnPath no one-period deviation pays anywhere on the cycle, at exact values
 * @param optimal no other policy pays anywhere on the cycle
 * @param valueLeft the share of the best policy's value that the firm forgoes, or NaN if the tests
 *     of what pays have no meaning in this market
 * @param punishment the periods of play off the cycle after it deviates, or {@link #NO_RETURN}
 */
public record FirmOutcome(
    boolean bestResponsePays,
    boolean qValuePays,
    boolean optimalOnPath,
    boolean optimal,
    double valueLeft,
    int punishment,
    Impulse impulse) {
  /** Play settles on another cycle. */
  public static final int NO_RETURN = -1;

  /** Stands for a firm of a run that has no cycle, and so nothing to test. */
  static FirmOutcome untested(int firms) {
    Impulse none = new Impulse(new short[firms * Impulse.PERIODS]);
    return new FirmOutcome(false, false, false, false, Double.NaN, NO_RETURN, none);
  }

  public boolean returns() {
    return punishment != NO_RETURN;
  }
}
