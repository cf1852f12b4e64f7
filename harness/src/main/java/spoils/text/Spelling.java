package spoils.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Suggests what a mistyped word was meant to be. A wrong hint is worse than none. */
public final class Spelling {
  /** A shorter word is one letter away from too many others. */
  private static final int SHORTEST = 3;

  /** From this length on, a word may have two typing errors. */
  private static final int LONG = 10;

  /** Of more known words than this, only the nearest are named. */
  private static final int MOST_LISTED = 10;

  private static final int NEAREST_LISTED = 4;

  /** Words in their own right, though one letter away from a key. */
  private static final List<String> NOT_TYPOS =
      List.of("eta", "zeta", "meta", "speed", "scope", "num", "initialp", "minperiods");

  private Spelling() {}

  /** "did you mean …?" if one of {@code known} is near; or else all of them, or the nearest few. */
  public static String suggest(String word, Collection<String> known) {
    return nearest(word, known)
        .map(nearest -> "did you mean " + nearest + "?")
        .orElseGet(() -> list(word, known));
  }

  private static String list(String word, Collection<String> known) {
    if (known.size() <= MOST_LISTED) {
      return "use one of " + String.join(", ", known);
    }
    String typed = typed(word);
    return known.stream()
        .sorted(
            Comparator.comparingDouble(
                each ->
                    (double) errors(typed, letters(each))
                        / Math.max(typed.length(), each.length())))
        .limit(NEAREST_LISTED)
        .collect(Collectors.joining(", ", "use one of those known, of which the nearest are ", ""));
  }

  /** The one known word that a typing error would turn into {@code word}. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    String typed = typed(word);
    int allowed =
        typed.length() < SHORTEST || NOT_TYPOS.contains(typed) ? 0 : typed.length() < LONG ? 1 : 2;
    for (int errors = 0; errors <= allowed; errors++) {
      int most = errors;
      List<String> near =
          known.stream().filter(each -> errors(typed, letters(each)) <= most).toList();
      if (!near.isEmpty()) {
        return near.size() == 1 ? Optional.of(near.getFirst()) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static String typed(String word) {
    return letters(word.substring(0, Math.min(word.length(), 40)));
  }

  private static String letters(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }

  /** The edit distance, in which a swap of neighbours counts once. */
  private static int errors(String typed, String known) {
    return new DamerauLevenshteinDistance().apply(typed, known);
  }
}
