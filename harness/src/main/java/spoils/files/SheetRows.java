package spoils.files;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The parser's records, each with its line. They end early where one cannot be read. */
final class SheetRows {
  /** The parser holds a record whole, so it gets no more text than this for one. */
  private static final int MAX_READ = 10 * Sheet.MAX_ROW_LENGTH;

  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final int firstLine;
  private final boolean spaced;
  private int line;
  private int read;
  private boolean broken;

  SheetRows(String text, int firstLine, char delimiter) {
    this.firstLine = firstLine;
    spaced = delimiter == ' ';
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(!Character.isWhitespace(delimiter))
            .get();
    try {
      parser = format.parse(new Rationed(text));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    records = parser.iterator();
  }

  Optional<Sheet.Row> next() {
    line = firstLine + (int) parser.getCurrentLineNumber();
    read = 0;
    try {
      if (!records.hasNext()) {
        return Optional.empty();
      }
      String[] fields = records.next().values();
      Arrays.setAll(fields, column -> Sheet.tidy(fields[column]));
      Sheet.Row row = new Sheet.Row(line, List.of(fields));
      // Columns that spaces part are often aligned with more of them.
      return Optional.of(spaced ? new Sheet.Row(line, row.filled()) : row);
    } catch (UncheckedIOException unreadable) {
      broken = true;
      return Optional.empty();
    }
  }

  /** Where the last row starts, or the one that could not be read. */
  int line() {
    return line;
  }

  /** Why the rows ended before the text did, if they did. */
  Optional<String> fault() {
    if (read > MAX_READ) {
      return Optional.of(Sheet.TOO_WIDE + ", or a quotation mark is not closed");
    }
    return broken ? Optional.of("a quotation mark is out of place; remove it") : Optional.empty();
  }

  private final class Rationed extends StringReader {
    Rationed(String text) {
      super(text);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      read += length;
      if (read > MAX_READ) {
        throw new IOException(Sheet.TOO_WIDE);
      }
      return super.read(into, offset, length);
    }
  }
}
