package spoils;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads CSV files for tests. */
public final class Rows {
  private Rows() {}

  public static List<CSVRecord> of(Path file) throws IOException {
    try (CSVParser csv =
        CSVParser.parse(file, UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return csv.getRecords();
    }
  }

  /** Figures that do not come from this product. */
  public static List<CSVRecord> expected(String name) throws IOException {
    return of(Path.of("src/test/resources/expected", name));
  }

  public static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  /** The text of each result file of a folder. */
  public static Map<String, String> texts(Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (String name :
        List.of(
            "runs",
            "cells",
            "estimates",
            "splits",
            "series",
            "theory",
            "distances",
            "impulse",
            "contrasts",
            "parameters")) {
      texts.put(name, Files.readString(folder.resolve(name + ".csv")));
    }
    return texts;
  }
}
