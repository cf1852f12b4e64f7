package spoils.market.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import spoils.files.SheetNumbers;
import spoils.market.Grid;

/**
 * The words of one column of a payoff table, in the order of its file. There are none in a column
 * of numbers. The game itself knows a word by its code, which counts from 1 in alphabetical order,
 * so that the same game gives the same runs however its file is arranged.
 */
final class ActionNames {
  static final ActionNames NONE = new ActionNames(List.of());

  private final List<String> words;
  private final List<String> alphabetical;

  /** Takes words that differ by more than their letter case. */
  ActionNames(List<String> words) {
    this.words = List.copyOf(words);
    alphabetical = words.stream().sorted(Comparator.comparing(ActionNames::folded)).toList();
  }

  /**
   * The names in a column's fields, as each is first spelled, or none if they are numbers. Beside a
   * word, a number is a name too. But every action has as many rows as the others, so a word with
   * far fewer is a slip among numbers.
   */
  static ActionNames in(List<String> fields) {
    Map<String, String> first = new LinkedHashMap<>();
    Map<String, Integer> rows = new HashMap<>();
    for (String field : fields) {
      if (!field.isEmpty()) {
        first.putIfAbsent(folded(field), field);
        rows.merge(folded(field), 1, Integer::sum);
      }
    }
    int most = rows.values().stream().max(Integer::compare).orElse(0);
    return rows.entrySet().stream()
            .anyMatch(each -> 2 * each.getValue() > most && !SheetNumbers.isNumber(each.getKey()))
        ? new ActionNames(List.copyOf(first.values()))
        : NONE;
  }

  boolean isEmpty() {
    return words.isEmpty();
  }

  /** A word's place in alphabetical order, from 0. */
  int place(String word) {
    return Collections.binarySearch(alphabetical, word, Comparator.comparing(ActionNames::folded));
  }

  /** The grid of a column that has these words, and their codes or its numbers as levels. */
  Grid grid(List<Double> levels) {
    return isEmpty()
        ? Grid.of(levels)
        : new Grid(levels, alphabetical, words.stream().map(this::place).toList());
  }

  private static String folded(String word) {
    return word.toLowerCase(Locale.ROOT);
  }
}
