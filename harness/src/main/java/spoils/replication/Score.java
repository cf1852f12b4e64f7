package spoils.replication;

/**
 * One published figure or claim beside ours.
 *
 * @param rule what it takes to agree
 * @param source the table, figure or section that it comes from
 * @param closedForm whether it is arithmetic or true by definition, and so no test of learning
 * @param secondHand where the figure was read, if not in the paper; else empty
 * @param note what explains a known difference, or empty
 */
public record Score(
    String subject,
    String published,
    String ours,
    String rule,
    Verdict verdict,
    Paper paper,
    String source,
    Kind kind,
    boolean closedForm,
    String secondHand,
    String note) {
  public static final String DIFFERS = Verdict.DIFFERS.word();

  /** Whether it is a claim or an entry of a table. */
  public enum Kind {
    CLAIM("claims.csv"),
    ENTRY("tables.csv");

    private final String file;

    Kind(String file) {
      this.file = file;
    }

    /** The file in a paper's folder that holds these. */
    String file() {
      return file;
    }
  }

  /** The paper and the place in it, with the mark of a second-hand figure. */
  public String reference() {
    return paper.name()
        + ", "
        + source
        + (secondHand.isEmpty() ? "" : " (second-hand, from " + secondHand + ")");
  }
}
