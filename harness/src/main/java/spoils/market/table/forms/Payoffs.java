package spoils.market.table.forms;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import spoils.files.SheetNumbers;

/** What the text of one cell says about the payoffs in it. */
final class Payoffs {
  /** What may stand between two payoffs. The first that a cell has counts, as a comma is last. */
  private static final List<Pattern> SEPARATORS =
      Stream.of("[;|]", ",\\s", "/", "\\s+", ",").map(Pattern::compile).toList();

  private static final Pattern BRACKETS = Pattern.compile("^[(\\[](.*)[)\\]]$");
  private static final Pattern ONE_BRACKET = Pattern.compile("^[(\\[]|[)\\]]$");
  private static final Pattern FRACTION = Pattern.compile("[-+−]?\\d++/[1-9]\\d*+");
  private static final Pattern START = Pattern.compile("[(\\[]? *[-+−]?\\p{Sc}?[-−]?[.,]?\\d");

  private Payoffs() {}

  /** The payoffs as they were written, or the whole cell if nothing parts it. */
  static List<String> in(String cell) {
    String bare = bare(cell);
    return SEPARATORS.stream()
        .map(separator -> Stream.of(separator.split(bare, -1)).map(String::strip).toList())
        .filter(parts -> parts.size() > 1)
        .findFirst()
        .orElse(List.of(bare));
  }

  /** Without the brackets around it. */
  static String bare(String cell) {
    return BRACKETS.matcher(cell).replaceFirst("$1").strip();
  }

  static boolean startsAsNumber(String cell) {
    return START.matcher(cell).lookingAt();
  }

  /** Such as 3, 1,200, 3,5 or 3/4, whether or not it could be two as well. */
  static boolean couldBeOne(String cell) {
    return SheetNumbers.isAmount(cell) || FRACTION.matcher(cell).matches();
  }

  /** Such as (3, 3), 3,5 or "3, NA": it has parts, and starts with a number. */
  static boolean couldBeSeveral(String cell) {
    if (!startsAsNumber(cell)) {
      return false;
    }
    List<String> parts = in(cell);
    return parts.size() > 1
        && (parts.stream().allMatch(SheetNumbers::isAmount)
            || (SheetNumbers.isAmount(parts.getFirst()) && !isProse(cell)));
  }

  /** Such as (3, 3), and unlike 3,3. */
  static boolean mustBeSeveral(String cell) {
    return !couldBeOne(cell) && couldBeSeveral(cell);
  }

  /** One or several. A delimiter may have cut (3, 3) into two cells, each with a bracket. */
  static boolean any(String cell) {
    return couldBeOne(ONE_BRACKET.matcher(cell).replaceAll("")) || couldBeSeveral(cell);
  }

  /** Such as "2 firms agree". */
  private static boolean isProse(String cell) {
    return cell.chars().noneMatch(each -> ",;|/".indexOf(each) >= 0);
  }
}
