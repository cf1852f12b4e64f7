package spoils.replication;

/**
 * One published figure or claim beside ours.
 *
 * @param rule what it takes to agree
 */
public record Score(String subject, String published, String ours, String rule, boolean agrees) {
  public static final String DIFFERS = "differs";

  public String verdict() {
    return agrees ? "agrees" : DIFFERS;
  }
}
