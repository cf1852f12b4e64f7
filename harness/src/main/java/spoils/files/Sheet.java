package spoils.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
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

  /** Reads from the first line with two fields that {@code isColumn} takes, if there is one. */
  public static Optional<Sheet> read(
      String file, String text, Predicate<String> isColumn, int maxRows) {
    char delimiter = ',';
    Optional<Row> header = Optional.empty();
    List<Row> rows = new ArrayList<>();
    int line = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String content = lines.next().replace("\032", "");
      line++;
      if (content.length() > MAX_LINE_LENGTH) {
        throw new BadInput(
            "%s:%s: the line is over the limit of %s characters"
                .formatted(file, line, MAX_LINE_LENGTH));
      }
      if (header.isPresent()) {
        int first = line;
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
        if (fields.get().stream().anyMatch(field -> !field.isEmpty())) {
          rows.add(new Row(first, fields.get()));
        }
        if (rows.size() > maxRows) {
          throw new BadInput(
              "%s is over the limit of %s rows".formatted(file, Numbers.fixed(maxRows, 0)));
        }
      } else if (line <= MAX_TITLE_LINES) {
        for (char each : new char[] {',', ';', '\t', '|'}) {
          List<String> fields = split(content, each).orElse(List.of());
          if (fields.stream().filter(isColumn).count() >= 2) {
            delimiter = each;
            header = Optional.of(new Row(line, fields));
          }
        }
      }
    }
    return header.isEmpty()
        ? Optional.empty()
        : Optional.of(new Sheet(delimiter, header.get(), rows));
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
    return fields.stream()
        .map(field -> field.replace('\u00A0', ' ').replace('\u202F', ' ').strip())
        .toList();
  }
}
