package spoils.kernel;

/** An option of a {@link Scenario} that has no meaning beside the others. */
public final class BadOption extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String option;
  private final int firm;
  private final String reason;

  /**
   * Names the option as a study file does.
   *
   * @param firm whose option it is, or 0 if it is everyone's
   * @param reason what is wrong, and what to change
   */
  public BadOption(String option, int firm, String reason) {
    super(option + ": " + reason);
    this.option = option;
    this.firm = firm;
    this.reason = reason;
  }

  public String option() {
    return option;
  }

  public int firm() {
    return firm;
  }

  public String reason() {
    return reason;
  }
}
