package spoils.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import spoils.text.BadInput;
import spoils.text.Numbers;

/**
 * A CSV file as a spreadsheet saves it: with any usual delimiter, a title and empty rows.
 *
 * @param rows those below the header that hold anything
 */
public record Sheet(char delimiter, Row header, List<Row> rows) {
  private static final int MAX_TITLE_LINES = 100;
  private static final int MAX_LINE_LENGTH = 10_000;

  /** A row's fields, stripped, and its line, counted from 1. */
  public record Row(int line, List<String> fields) {
    /** The field in a column, which is empty beyond the end of the row. */
    public String field(int column) {
      return column < fields.size() ? fields.get(column) : "";
    }
  }

  /**
   * Reads from the first line that is a header, if there is one.
   *
   * @param isHeader takes the fields of a line, and of the next that holds anything
   */
  public static Optional<Sheet> read(
      String file, String text, BiPredicate<List<String>, List<String>> isHeader, int maxRows) {
    List<String> top = lines(text).limit(MAX_TITLE_LINES + 1).toList();
    for (int line = 0; line < Math.min(top.size(), MAX_TITLE_LINES); line++) {
      checkLength(file, line + 1, top.get(line));
      for (char delimiter : new char[] {'|', '\t', ';', ','}) {
        List<String> fields = split(top.get(line), delimiter).orElse(List.of());
        if (fields.size() > 1 && isHeader.test(fields, next(top, line, delimiter))) {
          Row header = new Row(line + 1, fields);
          return Optional.of(
              new Sheet(delimiter, header, rows(file, text, header, delimiter, maxRows)));
        }
      }
    }
    return Optional.empty();
  }

  /** This sheet under other headings. */
  public Sheet withHeader(List<String> headings) {
    return new Sheet(delimiter, new Row(header.line(), headings), rows);
  }

  /** Text as a field holds it: on one line, and with no space around it. */
  public static String tidy(String field) {
    return field
        .replace("\032", "")
        .replace('\u00A0', ' ')
        .replace('\u202F', ' ')
        .replace('\r', ' ')
        .replace('\n', ' ')
        .strip();
  }

  private static Stream<String> lines(String text) {
    return text.lines().map(line -> line.replace("\032", ""));
  }

  private static List<String> next(List<String> lines, int line, char delimiter) {
    return lines.stream()
        .skip(line + 1L)
        .filter(each -> each.length() <= MAX_LINE_LENGTH)
        .map(each -> split(each, delimiter).orElse(List.of(each)))
        .filter(Sheet::holdsAnything)
        .findFirst()
        .orElse(List.of());
  }

  private static List<Row> rows(String file, String text, Row header, char delimiter, int maxRows) {
    List<Row> rows = new ArrayList<>();
    int line = header.line();
    for (Iterator<String> lines = lines(text).skip(line).iterator(); lines.hasNext(); ) {
      String content = lines.next();
      int first = ++line;
      checkLength(file, line, content);
      Optional<List<String>> fields = split(content, delimiter);
      // A quoted remark may run over several lines.
      while (fields.isEmpty() && lines.hasNext() && content.length() <= MAX_LINE_LENGTH) {
        content += " " + lines.next();
        line++;
        fields = split(content, delimiter);
      }
      if (fields.isEmpty()) {
        throw new BadInput(
            "%s:%s: a quotation mark is out of place; remove it".formatted(file, first));
      }
      if (holdsAnything(fields.get())) {
        rows.add(new Row(first, fields.get()));
      }
      if (rows.size() > maxRows) {
        throw tooLong(file, maxRows);
      }
    }
    return rows;
  }

  public static BadInput tooLong(String file, int maxRows) {
    return new BadInput(
        "%s is over the limit of %s rows".formatted(file, Numbers.fixed(maxRows, 0)));
  }

  private static boolean holdsAnything(List<String> fields) {
    return fields.stream().anyMatch(field -> !field.isEmpty());
  }

  private static void checkLength(String file, int line, String content) {
    if (content.length() > MAX_LINE_LENGTH) {
      throw new BadInput(
          "%s:%s: the line is over the limit of %s characters"
              .formatted(file, line, MAX_LINE_LENGTH));
    }
  }

  /** A line's fields, or nothing if its quotation marks do not pair. */
  private static Optional<List<String>> split(String line, char delimiter) {
    if (line.indexOf('"') < 0) {
      return Optional.of(
          stripped(List.of(line.split(delimiter == '|' ? "\\|" : String.valueOf(delimiter), -1))));
    }
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != '\t')
            .get();
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return parser.stream().findFirst().map(CSVRecord::toList).map(Sheet::stripped);
    } catch (IOException | UncheckedIOException unpaired) {
      return Optional.empty();
    }
  }

  private static List<String> stripped(List<String> fields) {
    return fields.stream().map(Sheet::tidy).toList();
  }
}
