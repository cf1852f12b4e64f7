package spoils.market;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The words of one column of a payoff table, in the order of its file. There are none in a column
 * of numbers. The game itself knows a word by its code, which counts from 1 in alphabetical order,
 * so that the same game gives the same runs however its file is arranged.
 */
final class ActionNames {
  static final ActionNames NONE = new ActionNames(List.of());

  private static final Pattern WORD = Pattern.compile("\\p{L}|\\d.*[\\p{L}&&[^eE]]");

  private final List<String> words;
  private final List<String> alphabetical;

  /** Takes words that differ by more than their letter case. */
  ActionNames(List<String> words) {
    this.words = List.copyOf(words);
    alphabetical = words.stream().sorted(Comparator.comparing(ActionNames::folded)).toList();
  }

  /** The names in a column's fields, as each is first spelled, or none if they are numbers. */
  static ActionNames in(List<String> fields) {
    Map<String, String> first = new LinkedHashMap<>();
    fields.stream()
        .filter(field -> !field.isEmpty())
        .forEach(field -> first.putIfAbsent(folded(field), field));
    return first.keySet().stream().allMatch(ActionNames::isWord)
        ? new ActionNames(List.copyOf(first.values()))
        : NONE;
  }

  List<String> words() {
    return words;
  }

  boolean isEmpty() {
    return words.isEmpty();
  }

  /** A word's place in alphabetical order, from 0. */
  int place(String word) {
    return Collections.binarySearch(alphabetical, word, Comparator.comparing(ActionNames::folded));
  }

  String at(int place) {
    return alphabetical.get(place);
  }

  /** The places of a column's {@code count} values in the order of the file, or else rising. */
  List<Integer> order(int count) {
    return isEmpty()
        ? IntStream.range(0, count).boxed().toList()
        : words.stream().map(this::place).toList();
  }

  /** Such as "high" or "2nd". No spreadsheet takes one for a formula, or for a number. */
  static boolean isWord(String field) {
    return WORD.matcher(field).lookingAt();
  }

  private static String folded(String word) {
    return word.toLowerCase(Locale.ROOT);
  }
}
