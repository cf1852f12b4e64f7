package spoils.market.table.forms;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.Sheet;
import spoils.files.SheetNumbers;

/** Finds the actions and the profits in a long table whose headings are its owner's. */
final class OwnHeadings {
  private static final Pattern PROFIT =
      Pattern.compile("(?iu)profit|pay-? ?off|utilit|reward|^(u|pi|π)[ _.-]?\\d$");
  private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");

  private final String file;
  private final Sheet.Row header;

  private OwnHeadings(String file, Sheet.Row header) {
    this.file = file;
    this.header = header;
  }

  static boolean namesAProfit(String heading) {
    return PROFIT.matcher(heading).find();
  }

  /** The sheet under our headings. Those of any further columns stay. */
  static Sheet read(String file, Sheet sheet, Consumer<String> notes) {
    return sheet.withHeader(new OwnHeadings(file, sheet.header()).translate(notes));
  }

  private List<String> translate(Consumer<String> notes) {
    boolean shocks = header.fields().stream().anyMatch(LongForm.SHOCK::equalsIgnoreCase);
    List<Integer> columns =
        IntStream.range(0, header.fields().size())
            .filter(column -> !header.field(column).isEmpty())
            .filter(column -> !header.field(column).equalsIgnoreCase(LongForm.SHOCK))
            .filter(column -> !(shocks && ChanceColumn.isNamedBy(header.field(column))))
            .boxed()
            .toList();
    if (columns.isEmpty() || SheetNumbers.isAmount(header.field(columns.getLast()))) {
      throw LongForm.noHeader(file);
    }
    List<Integer> named =
        columns.stream().filter(column -> namesAProfit(header.field(column))).toList();
    List<Integer> profits =
        named.isEmpty() ? columns.subList(columns.size() / 2, columns.size()) : named;
    List<Integer> others = columns.stream().filter(column -> !profits.contains(column)).toList();
    // What follows the last profit is remarks, unless the actions come last.
    List<Integer> before = others.stream().filter(column -> column < profits.getLast()).toList();
    List<Integer> actions = inOrderOfFirms(before.size() == profits.size() ? before : others);
    if (actions.size() != profits.size() || actions.size() < 2) {
      throw LongForm.mistake(
          file,
          header.line(),
          "it is not clear which columns hold each firm's action and profit; call them action_1,"
              + " action_2, profit_1 and profit_2");
    }
    Optional<List<Integer>> matched = matched(profits, actions);
    List<Integer> ordered =
        Stream.concat(actions.stream(), matched.orElseGet(() -> inOrderOfFirms(profits)).stream())
            .toList();
    List<String> ours = LongForm.headings(actions.size());
    List<String> headings = new ArrayList<>(header.fields());
    List<String> readings = new ArrayList<>();
    for (int i = 0; i < ordered.size(); i++) {
      String theirs = headings.set(ordered.get(i), ours.get(i));
      readings.add(SheetNumbers.quoted(theirs) + " as " + ours.get(i));
    }
    boolean usualOrder = ordered.equals(ordered.stream().sorted().toList());
    if (named.isEmpty() || (matched.isEmpty() && !usualOrder)) {
      notes.accept(
          file + ": the headings leave room for doubt; reading " + String.join(", ", readings));
    }
    return headings;
  }

  /** By the firms' numbers if all headings have one, and else from left to right. */
  private List<Integer> inOrderOfFirms(List<Integer> columns) {
    List<Set<String>> numbers =
        IntStream.rangeClosed(1, columns.size())
            .mapToObj(firm -> Set.of(String.valueOf(firm)))
            .toList();
    return byMarks(columns, numbers).orElse(columns);
  }

  /** A profit goes with the action whose own word it has, as "Entrant's payoff" with "Entrant". */
  private Optional<List<Integer>> matched(List<Integer> profits, List<Integer> actions) {
    List<Set<String>> marks = new ArrayList<>();
    for (int action : actions) {
      Set<String> own = words(action);
      actions.stream()
          .filter(other -> other != action)
          .forEach(other -> own.removeAll(words(other)));
      marks.add(own);
    }
    return byMarks(profits, marks);
  }

  /** For each set of words the one column that has any of them, if that accounts for all. */
  private Optional<List<Integer>> byMarks(List<Integer> columns, List<Set<String>> marks) {
    List<Integer> found = new ArrayList<>();
    for (Set<String> mark : marks) {
      List<Integer> having =
          columns.stream().filter(column -> !Collections.disjoint(words(column), mark)).toList();
      if (having.size() != 1 || found.contains(having.getFirst())) {
        return Optional.empty();
      }
      found.add(having.getFirst());
    }
    return Optional.of(found);
  }

  private Set<String> words(int column) {
    return WORD.matcher(header.field(column).toLowerCase(Locale.ROOT))
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
