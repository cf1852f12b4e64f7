package spoils.market.table.forms;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import spoils.files.Sheet;
import spoils.files.SheetNumbers;
import spoils.market.Chances;
import spoils.text.BadInput;
import spoils.text.Numbers;

/** The column that gives each shock's chance, in a sheet under our headings. */
public final class ChanceColumn {
  public static final String NAME = "probability";

  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)(shock[ _.-]?)?(prob(s|abilit\\p{L}*+)?|chances?|likelihood|weights?|freq(uency)?)"
              + "[ _.-]{0,2}(\\(?%\\)?|\\(?(of )?(the )?shock\\)?)?");

  /** These need not sum to anything. */
  private static final Pattern WEIGHTS = Pattern.compile("(?i).*(weight|freq).*");

  private ChanceColumn() {}

  static boolean isNamedBy(String heading) {
    return HEADING.matcher(heading).matches();
  }

  public static boolean isOne(Sheet sheet, String heading) {
    return isNamedBy(heading) && shocks(sheet).isPresent();
  }

  /**
   * The chances that a sheet gives, or else equal ones. A shock needs its chance in one row.
   *
   * @param shocks each row's, counted from 0
   */
  public static Chances read(String file, Sheet sheet, List<Integer> shocks) {
    int count = (int) shocks.stream().distinct().count();
    int[] columns =
        IntStream.range(0, sheet.header().fields().size())
            .filter(column -> isNamedBy(sheet.header().field(column)))
            .filter(
                column -> varies(sheet.column(column)) || skipsAShock(sheet.column(column), shocks))
            .toArray();
    if (columns.length == 0) {
      return Chances.equal(count);
    }
    if (columns.length > 1) {
      throw mistake(file, sheet.header(), "two columns give the shocks' chances; keep one");
    }
    String heading = sheet.header().field(columns[0]);
    Map<Integer, Double> given = new TreeMap<>();
    for (int place = 0; place < shocks.size(); place++) {
      Sheet.Row row = sheet.rows().get(place);
      String field = row.field(columns[0]);
      if (!field.isEmpty()) {
        String entry = heading + " " + SheetNumbers.quoted(field);
        double chance =
            number(field)
                .filter(number -> number > 0)
                .orElseThrow(() -> mistake(file, row, entry + " is not a number above 0"));
        if (given.computeIfAbsent(shocks.get(place), _ -> chance) != chance) {
          throw mistake(
              file, row, entry + " is not that of the same shock above; a shock has one chance");
        }
      }
    }
    if (given.size() < count) {
      int first =
          IntStream.range(0, shocks.size())
              .filter(row -> !given.containsKey(shocks.get(row)))
              .min()
              .orElseThrow();
      throw mistake(file, sheet.rows().get(first), heading + " is empty in all rows of this shock");
    }
    List<Double> chances = List.copyOf(given.values());
    if (!WEIGHTS.matcher(heading).matches() && !sumsUp(chances)) {
      throw mistake(
          file,
          sheet.header(),
          "the shocks' chances sum to %s; make them sum to 1, or to 100 %%"
              .formatted(Numbers.rounded(Chances.sum(chances))));
    }
    return Chances.of(chances);
  }

  /** Under any other heading, numbers that sum to 1 over the shocks may or may not be chances. */
  static void refuseUnnamed(String file, Sheet sheet) {
    List<String> headings = sheet.header().fields();
    Optional<List<String>> shocks = shocks(sheet);
    for (int column = 0; shocks.isPresent() && column < headings.size(); column++) {
      String heading = headings.get(column);
      if (!heading.isEmpty()
          && LongForm.column(heading).isEmpty()
          && !isNamedBy(heading)
          && couldBeChances(sheet.column(column), shocks.get())) {
        throw mistake(
            file,
            sheet.header(),
            "the column %s seems to give the shocks unequal chances; call it %s if it does, and else remove it"
                .formatted(SheetNumbers.quoted(heading), NAME));
      }
    }
  }

  private static Optional<List<String>> shocks(Sheet sheet) {
    List<String> headings = sheet.header().fields();
    return IntStream.range(0, headings.size())
        .filter(column -> headings.get(column).equalsIgnoreCase(LongForm.SHOCK))
        .mapToObj(sheet::column)
        .findFirst();
  }

  private static boolean varies(List<String> fields) {
    return fields.stream()
            .filter(field -> !field.isEmpty())
            .distinct()
            .map(field -> number(field).map(String::valueOf).orElse(field))
            .distinct()
            .count()
        > 1;
  }

  private static boolean skipsAShock(List<String> fields, List<Integer> shocks) {
    long filled =
        IntStream.range(0, fields.size())
            .filter(row -> !fields.get(row).isEmpty())
            .map(shocks::get)
            .distinct()
            .count();
    return filled > 0 && filled < shocks.stream().distinct().count();
  }

  private static boolean couldBeChances(List<String> fields, List<String> shocks) {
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
    return varies(fields) && sumsUp(List.copyOf(chances.values()));
  }

  private static boolean sumsUp(List<Double> chances) {
    return Chances.isWhole(Chances.sum(chances)) || Chances.isWhole(Chances.sum(chances) / 100);
  }

  /** Such as 0.25, 0,25, 25 % or 1/4. */
  private static Optional<Double> number(String field) {
    String[] parts = field.replace(',', '.').replaceAll("\\h?%", "").split("/", 2);
    try {
      double divisor = parts.length > 1 ? Double.parseDouble(parts[1]) : 1;
      return Optional.of(Double.parseDouble(parts[0]) / divisor).filter(Double::isFinite);
    } catch (NumberFormatException words) {
      return Optional.empty();
    }
  }

  private static BadInput mistake(String file, Sheet.Row row, String message) {
    return LongForm.mistake(file, row.line(), message);
  }
}
