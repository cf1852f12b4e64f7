package spoils.output.document;

import java.util.List;
import java.util.stream.Collectors;

/**
 * One finding.
 *
 * @param answer a sentence that can stand alone
 * @param detail further sentences, or none
 */
public record Statement(String answer, String detail) {
  /** Leaves out the sentences that are empty. */
  public static Statement of(String answer, List<String> details) {
    return new Statement(
        answer, details.stream().filter(each -> !each.isEmpty()).collect(Collectors.joining(" ")));
  }

  /** The same, after the name of what it is about. */
  public Statement about(String name) {
    return new Statement(name + ": " + answer, detail);
  }

  public String text() {
    return (answer + " " + detail).strip();
  }
}
