package spoils.market.table.forms;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import spoils.files.Sheet;
import spoils.files.SheetNumbers;

/** Finds a column that gives shocks unequal chances. To ignore it would be to play another game. */
final class Chances {
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)(shock[ _.-]?)?(prob(s|abilit\\p{L}*+)?|chances?|likelihood|weights?|freq(uency)?)"
              + "[ _.-]?(\\(?%\\)?|\\(?(of )?(the )?shock\\)?)?");

  /** How far from 1 rounded chances may sum. */
  private static final double ROUNDING = 0.02;

  private Chances() {}

  static boolean areNamedBy(String heading) {
    return HEADING.matcher(heading).matches();
  }

  /** Takes a sheet under our headings. */
  static void refuseUnequal(String file, Sheet sheet) {
    List<String> headings = sheet.header().fields();
    Optional<List<String>> shocks =
        IntStream.range(0, headings.size())
            .filter(column -> headings.get(column).equalsIgnoreCase(LongForm.SHOCK))
            .mapToObj(sheet::column)
            .findFirst();
    for (int column = 0; shocks.isPresent() && column < headings.size(); column++) {
      String heading = headings.get(column);
      if (!heading.isEmpty()
          && LongForm.column(heading).isEmpty()
          && areUnequal(heading, sheet.column(column), shocks.get())) {
        throw LongForm.mistake(
            file,
            sheet.header().line(),
            ("the column %s gives the shocks unequal chances, but a table's shocks are equally"
                    + " likely; remove it, and repeat a likelier shock's rows under new names")
                .formatted(SheetNumbers.quoted(heading)));
      }
    }
  }

  /** Under any other heading, chances are known by their sum over the shocks. */
  private static boolean areUnequal(String heading, List<String> fields, List<String> shocks) {
    if (areNamedBy(heading)) {
      return fields.stream()
              .filter(field -> !field.isEmpty())
              .map(Chances::value)
              .distinct()
              .count()
          > 1;
    }
    Map<String, Double> chances = new HashMap<>();
    for (int row = 0; row < fields.size(); row++) {
      if (!fields.get(row).isEmpty()) {
        Optional<Double> chance = number(fields.get(row)).filter(number -> number >= 0);
        String shock = shocks.get(row).toLowerCase(Locale.ROOT);
        if (chance.isEmpty()
            || !chances.computeIfAbsent(shock, _ -> chance.get()).equals(chance.get())) {
          return false;
        }
      }
    }
    double sum = chances.values().stream().mapToDouble(Double::doubleValue).sum();
    return chances.values().stream().distinct().count() > 1
        && (Math.abs(sum - 1) < ROUNDING || Math.abs(sum / 100 - 1) < ROUNDING);
  }

  private static String value(String field) {
    return number(field).map(String::valueOf).orElse(field);
  }

  /** Such as 0.25, 0,25, 25 % or 1/4. */
  private static Optional<Double> number(String field) {
    String[] parts = field.replace(',', '.').replace("%", "").split("/", 2);
    try {
      double divisor = parts.length > 1 ? Double.parseDouble(parts[1]) : 1;
      return Optional.of(Double.parseDouble(parts[0]) / divisor);
    } catch (NumberFormatException words) {
      return Optional.empty();
    }
  }
}
