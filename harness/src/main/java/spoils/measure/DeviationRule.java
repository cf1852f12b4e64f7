package spoils.measure;

/** How a firm chooses the one deviation that is tested. */
public enum DeviationRule {
  /** The static best response to the rivals' actions. */
  BEST_RESPONSE(""),
  /** The higher quantity, or lower price, with the best Q-value. */
  Q_VALUE("_q");

  private final String suffix;

  DeviationRule(String suffix) {
    this.suffix = suffix;
  }

  /** What marks its columns in CSV files. */
  public String suffix() {
    return suffix;
  }

  public boolean pays(FirmResult firm) {
    return this == BEST_RESPONSE ? firm.bestResponsePays() : firm.qValuePays();
  }

  /** The number of firms whose deviation pays. */
  int deviators(RunResult run) {
    int count = 0;
    for (FirmResult firm : run.firms()) {
      count += pays(firm) ? 1 : 0;
    }
    return count;
  }
}
