package spoils.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what a mistyped word was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** "did you mean …?" if one of {@code known} is near, or else a list of them. */
  public static String suggest(String word, Collection<String> known) {
    String typed = word.substring(0, Math.min(word.length(), 40)).toLowerCase(Locale.ROOT);
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return known.stream()
        .min(Comparator.comparing(each -> distance.apply(typed, each)))
        .filter(nearest -> distance.apply(typed, nearest) <= Math.max(2, typed.length() / 2))
        .map(nearest -> "did you mean " + nearest + "?")
        .orElse("use one of " + String.join(", ", known));
  }
}
