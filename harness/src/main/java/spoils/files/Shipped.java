package spoils.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The files that ship with the program, each beside the class that reads it. */
public final class Shipped {
  private Shipped() {}

  public static Optional<String> text(Class<?> owner, String name) {
    try (InputStream in = owner.getResourceAsStream(name)) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }

  /** The rows of such a text, if it is CSV with a header. */
  public static List<CSVRecord> rows(String csv) {
    try (CSVParser rows = CSVParser.parse(csv, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return rows.getRecords();
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
