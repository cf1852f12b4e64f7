package spoils.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names that users give, in any script, and the file names that follow from them. */
public final class Names {
  /** Leaves room for suffixes within the 255 bytes that file systems allow. */
  private static final int LONGEST_BYTES = 120;

  private static final Pattern SYMBOL = Pattern.compile("[\\p{S}&&\\P{ASCII}]");

  private static final Pattern GREEK = Pattern.compile("([α-ω])(?:_?(\\d{1,3}))?");

  private Names() {}

  /** One spelling for a letter with an accent, whether it was typed as one character or two. */
  public static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  /** A small Greek letter by its name, and with any firm's number as a suffix. Other names stay. */
  public static String spelled(String name) {
    Matcher greek = GREEK.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC));
    if (!greek.matches()) {
      return name;
    }
    String letter = Character.getName(greek.group(1).charAt(0)).replaceFirst(".* ", "");
    return letter.toLowerCase(Locale.ROOT).replace("lamda", "lambda")
        + (greek.group(2) == null ? "" : "_" + greek.group(2));
  }

  public static String capital(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** A constant as files and flags spell it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** "a/b/b". In a longer list than six, a stretch of equal items is written once: "a/b×9". */
  public static String byFirm(List<String> all) {
    List<String> stretches = new ArrayList<>();
    for (int from = 0, to = 1; from < all.size(); from = to++) {
      while (all.size() > 6 && to < all.size() && all.get(to).equals(all.get(from))) {
        to++;
      }
      stretches.add(all.get(from) + (to - from > 1 ? "×" + (to - from) : ""));
    }
    return String.join("/", stretches);
  }

  /** "a, b and c". */
  public static String list(List<String> all) {
    return all.size() == 1
        ? all.getFirst()
        : String.join(", ", all.subList(0, all.size() - 1)) + " and " + all.getLast();
  }

  /** "a, b and 3 more". */
  public static String some(List<?> all, int most) {
    return all.stream().limit(most).map(String::valueOf).collect(Collectors.joining(", "))
        + (all.size() > most ? " and " + Numbers.fixed(all.size() - most, 0) + " more" : "");
  }

  public static boolean isAscii(String name) {
    return name.chars().allMatch(each -> each < 0x80);
  }

  /**
   * The name's letters and digits in lower case, joined by hyphens. A name beyond ASCII that loses
   * more than punctuation gets a hash, so that it shares its file with no other.
   */
  public static String fileName(String name) {
    String lower = composed(name.toLowerCase(Locale.ROOT));
    String words = words(lower, "[^\\p{L}\\p{M}\\p{N}_]+");
    if (isAscii(lower)) {
      return words;
    }
    String kept = canNameFile(words) ? words : slug(lower);
    while (kept.getBytes(UTF_8).length > LONGEST_BYTES) {
      kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
    }
    return kept.equals(words) && !SYMBOL.matcher(lower).find()
        ? kept
        : kept + "-" + Integer.toHexString(lower.hashCode());
  }

  /** A name reduced to ASCII, for a job name or a title. */
  public static String slug(String name) {
    return words(name.toLowerCase(Locale.ROOT), "[^a-z0-9_]+");
  }

  private static String words(String name, String separator) {
    String words = name.replaceAll(separator, "-").replaceAll("^-|-$", "");
    return words.isEmpty() ? "study" : words;
  }

  /** False where the locale's encoding lacks one of the letters. */
  private static boolean canNameFile(String name) {
    try {
      return Path.of(name).getNameCount() == 1;
    } catch (InvalidPathException unmappable) {
      return false;
    }
  }
}
