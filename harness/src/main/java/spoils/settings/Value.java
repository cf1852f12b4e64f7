package spoils.settings;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import spoils.files.Digest;
import spoils.formula.Formula;
import spoils.text.Names;
import spoils.text.Numbers;

/** What one key of a study is set to in one cell. */
public sealed interface Value {
  /** A short form for labels and messages. */
  String text();

  /** Its numbers, of which a word has none. */
  default List<Double> numbers() {
    return List.of();
  }

  /** It as a formula, if it is one or a number. */
  default Formula formula() {
    return Formula.of(numbers().getFirst());
  }

  static Value of(double... numbers) {
    return new Numeric(Arrays.stream(numbers).boxed().toList());
  }

  static Value grid(double... points) {
    return new Grid(Arrays.stream(points).boxed().toList());
  }

  /** The grid that a study would write as a range with a count. */
  static Value evenGrid(double from, double to, int count) {
    return new Grid(Spacing.linear(BigDecimal.valueOf(from), BigDecimal.valueOf(to), count));
  }

  private static List<Double> withoutNegativeZero(List<Double> numbers) {
    return numbers.stream().map(number -> number + 0.0).toList();
  }

  /** A number, or one for each firm. */
  record Numeric(List<Double> numbers) implements Value {
    public Numeric {
      numbers = withoutNegativeZero(numbers);
    }

    @Override
    public String text() {
      return Names.byFirm(numbers.stream().map(Numbers::exact).toList());
    }
  }

  /** A rising list of actions. */
  record Grid(List<Double> numbers) implements Value {
    public Grid {
      numbers = withoutNegativeZero(numbers);
    }

    @Override
    public String text() {
      return numbers.size() <= 2
          ? new Numeric(numbers).text()
          : "%s..%s (%s)"
              .formatted(
                  Numbers.exact(numbers.getFirst()),
                  Numbers.exact(numbers.getLast()),
                  numbers.size());
    }

    /** As a study writes an evenly spaced one. */
    public static String range(double from, double to, int count) {
      return "{ from = %s, to = %s, count = %s }"
          .formatted(Numbers.exact(from), Numbers.exact(to), count);
    }
  }

  /** One of a key's named choices, in lower case. */
  record Word(String text) implements Value {}

  /** A formula. */
  record Parsed(Formula formula) implements Value {
    @Override
    public String text() {
      return formula.text();
    }
  }

  /** Several formulas. */
  record Formulas(List<Formula> all) implements Value {
    @Override
    public String text() {
      return all.stream().map(Formula::text).collect(Collectors.joining(", "));
    }
  }

  /**
   * What a file holds. Two are equal if their content is, whatever their names.
   *
   * @param text the file's path, as the study gave it
   * @param content in a canonical form, which does not depend on how the file was saved
   * @param names for each column that tells rows apart, the words behind its codes, in the file's
   *     order; empty if no column has any
   * @param digest the SHA-256 of the content
   */
  record File(String text, String content, List<List<String>> names, String digest)
      implements Value {
    /** The folder in which results keep their copies of such files. */
    public static final String COPIES = "payoffs";

    public File(String text, String content, List<List<String>> names) {
      this(text, content, names, Digest.of(content));
    }

    /** The name of the copy of the file at {@code path}, in CSV. Two paths never share one. */
    public static String copyName(String path) {
      return path.matches("[a-z0-9_][a-z0-9_.-]{0,99}")
          ? path.replaceFirst("\\.nfg$", "+nfg.csv")
          : spareName(path);
    }

    /** The name of the copy where {@link #copyName} is taken by a file of the user's. */
    public static String spareName(String path) {
      return "table-" + Digest.of(path).substring(0, 16) + ".csv";
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof File file && digest.equals(file.digest);
    }

    @Override
    public int hashCode() {
      return digest.hashCode();
    }
  }
}
