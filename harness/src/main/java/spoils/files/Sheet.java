package spoils.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.text.BadInput;
import spoils.text.Names;
import spoils.text.Numbers;

/**
 * A CSV file as a spreadsheet saves it: with any usual delimiter, a title and empty rows.
 *
 * @param rows those below the header that hold anything
 */
public record Sheet(char delimiter, Row header, List<Row> rows) {
  static final int MAX_ROW_LENGTH = 10_000;
  static final String TOO_WIDE = "the line is over the limit of " + MAX_ROW_LENGTH + " characters";

  private static final int MAX_TITLE_LINES = 100;

  /** Text that {@link Csv} or a user has kept a spreadsheet from running as a formula. */
  private static final Pattern GUARDED = Pattern.compile("'[-=+@]");

  /** A row's fields, {@link #tidy tidied}, and its first line, counted from 1. */
  public record Row(int line, List<String> fields) {
    /** The field in a column, which is empty beyond the end of the row. */
    public String field(int column) {
      return column < fields.size() ? fields.get(column) : "";
    }

    boolean isBlank() {
      for (String field : fields) {
        if (!field.isEmpty()) {
          return false;
        }
      }
      return true;
    }

    /** Its characters, with a delimiter between each two fields. */
    int length() {
      int length = fields.size() - 1;
      for (String field : fields) {
        length += field.length();
      }
      return length;
    }

    /** The fields that are not empty. */
    public List<String> filled() {
      return fields.stream().filter(field -> !field.isEmpty()).toList();
    }
  }

  /**
   * Reads from the first row that is a header, if there is one.
   *
   * @param delimiters in the order in which they are tried
   * @param isHeader takes a row, and the next that holds anything or else an empty one
   */
  public static Optional<Sheet> read(
      String file, String saved, String delimiters, BiPredicate<Row, Row> isHeader, int maxRows) {
    // Old editors end a file with Ctrl-Z.
    String text = saved.replace("\032", "");
    int start = 0;
    for (int line = 1; line <= MAX_TITLE_LINES && start < text.length(); line++) {
      int end = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start);
      checkLength(file, line, end - start);
      String top = text.substring(start, Math.min(text.length(), end + 2 * MAX_ROW_LENGTH));
      for (int each = 0; each < delimiters.length(); each++) {
        char delimiter = delimiters.charAt(each);
        if (startsWithHeader(new SheetRows(top, line, delimiter), isHeader)) {
          return Optional.of(read(file, text.substring(start), line, delimiter, maxRows));
        }
      }
      start = end + 1;
    }
    return Optional.empty();
  }

  private static Sheet read(String file, String text, int line, char delimiter, int maxRows) {
    SheetRows parsed = new SheetRows(text, line, delimiter);
    List<Row> rows = new ArrayList<>();
    for (Optional<Row> row = parsed.next(); row.isPresent(); row = parsed.next()) {
      checkLength(file, row.get().line(), row.get().length());
      if (!row.get().isBlank()) {
        rows.add(row.get());
      }
      if (rows.size() > maxRows + 1) {
        throw tooLong(file, maxRows);
      }
    }
    Optional<String> fault = parsed.fault();
    if (fault.isPresent()) {
      throw new BadInput(file + ":" + parsed.line() + ": " + fault.get());
    }
    return new Sheet(delimiter, rows.getFirst(), rows.subList(1, rows.size()));
  }

  private static boolean startsWithHeader(SheetRows rows, BiPredicate<Row, Row> isHeader) {
    Optional<Row> first = rows.next().filter(row -> row.filled().size() > 1);
    if (first.isEmpty()) {
      return false;
    }
    Optional<Row> below =
        Stream.generate(rows::next)
            .takeWhile(Optional::isPresent)
            .flatMap(Optional::stream)
            .filter(row -> !row.isBlank())
            .findFirst();
    return isHeader.test(first.get(), below.orElse(new Row(rows.line(), List.of())));
  }

  /** This sheet under other headings. */
  public Sheet withHeader(List<String> headings) {
    return new Sheet(delimiter, new Row(header.line(), headings), rows);
  }

  /** The number of fields in the longest row, or in the header. */
  public int width() {
    return rows.stream()
        .mapToInt(row -> row.fields().size())
        .reduce(header.fields().size(), Math::max);
  }

  /** The fields of a column below the header. */
  public List<String> column(int column) {
    return rows.stream().map(row -> row.field(column)).toList();
  }

  /** This sheet with only the columns from one up to, and without, another. */
  public Sheet columns(int from, int to) {
    return new Sheet(
        delimiter, cut(header, from, to), rows.stream().map(row -> cut(row, from, to)).toList());
  }

  private static Row cut(Row row, int from, int to) {
    return new Row(
        row.line(),
        IntStream.range(from, Math.min(to, row.fields().size())).mapToObj(row::field).toList());
  }

  /** Text as a field holds it: on one line, in one Unicode form, and with no space around it. */
  public static String tidy(String field) {
    if (field.isEmpty()) {
      return field;
    }
    String text = Names.composed(field).replace('\u00A0', ' ').replace('\u202F', ' ').strip();
    if (text.contains("\n") || text.contains("\r")) {
      text = text.lines().map(String::strip).collect(Collectors.joining(" "));
    }
    return text.startsWith("'") && GUARDED.matcher(text).lookingAt() ? text.substring(1) : text;
  }

  public static BadInput tooLong(String file, int maxRows) {
    return new BadInput(
        "%s is over the limit of %s rows".formatted(file, Numbers.fixed(maxRows, 0)));
  }

  private static void checkLength(String file, int line, int length) {
    if (length > MAX_ROW_LENGTH) {
      throw new BadInput(file + ":" + line + ": " + TOO_WIDE);
    }
  }
}
