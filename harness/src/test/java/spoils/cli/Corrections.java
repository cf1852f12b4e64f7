package spoils.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import spoils.Rows;

/**
 * Where today's CSV files differ from those that earlier releases wrote, as CHANGELOG.md lists it.
 * {@link OwnMarketTest} holds the new values.
 */
final class Corrections {
  private static final String AT_MEAN = "_at_mean";

  private Corrections() {}

  /** Today's name for a released one. */
  static String renamed(String name) {
    return name.replaceFirst("^total_(?=quantity_(neither|some))", "")
        .replace("share_equilibrium_best_response", "share_best_response");
  }

  /** Today's rows, with each value that has moved in the place that it had. */
  static List<Map<String, String>> asReleased(Path file) throws IOException {
    List<Map<String, String>> rows = Rows.of(file).stream().map(CSVRecord::toMap).toList();
    Map<List<String>, Map<String, String>> atMean =
        rows.stream()
            .filter(row -> subject(row).endsWith(AT_MEAN))
            .collect(Collectors.toMap(Corrections::place, row -> row));
    List<Map<String, String>> released = new ArrayList<>();
    for (Map<String, String> row : rows) {
      if (!subject(row).endsWith(AT_MEAN)) {
        Map<String, String> moved = new HashMap<>(atMean.getOrDefault(place(row), row));
        moved.replaceAll((_, value) -> value.replace(AT_MEAN, ""));
        row.forEach(
            (key, value) -> {
              if (key.contains(AT_MEAN)) {
                moved.put(key.replace(AT_MEAN, ""), value);
              } else if (value.isEmpty() && row.containsKey("alpha_1")) {
                moved.put(
                    key, row.getOrDefault(key.equals("max_periods") ? "horizon" : key + "_1", ""));
              }
            });
        released.add(moved);
      }
    }
    return released;
  }

  /** A released row under today's names, less the values that were wrong. */
  static Map<String, String> stillValid(Map<String, String> then, Map<String, String> now) {
    Map<String, String> valid = new LinkedHashMap<>();
    boolean cournot = now.containsKey("consumer_surplus" + AT_MEAN);
    boolean evenMonopoly =
        cournot && "monopoly".equals(then.get("concept")) && "0".equals(then.get("profit_2"));
    then.forEach(
        (key, value) -> {
          String measure = then.getOrDefault("measure", key);
          boolean nowUndefined =
              measure.matches("(profit_gain_(\\d|firm_mean)|action_\\d).*")
                  && !now.getOrDefault(key, "").matches("[-.\\de]+");
          boolean nowStudents = !cournot && key.matches("(consumer|total)_surplus_(se|low|high)");
          boolean nowShared = evenMonopoly && key.matches("(profit|quantity)_\\d");
          if (!nowUndefined && !nowStudents && !nowShared) {
            valid.put(renamed(key), key.equals("measure") ? renamed(value) : value);
          }
        });
    return valid;
  }

  private static String subject(Map<String, String> row) {
    return row.getOrDefault("measure", row.getOrDefault("outcome", ""));
  }

  /** What names a row of a long file, whichever reading of the surplus it has. */
  private static List<String> place(Map<String, String> row) {
    return List.of(
        row.getOrDefault("cell", ""),
        row.getOrDefault("series", ""),
        row.getOrDefault("concept", ""),
        subject(row).replace(AT_MEAN, ""));
  }
}
