package spoils.report;

/**
 * One published figure or claim beside ours.
 *
 * @param rule what it takes to agree
 */
public record Score(String subject, String published, String ours, String rule, boolean agrees) {
  static final String DIFFERS = "differs";

  public String verdict() {
    return agrees ? "agrees" : DIFFERS;
  }
}
