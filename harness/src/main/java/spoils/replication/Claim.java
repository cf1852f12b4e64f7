package spoils.replication;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import spoils.files.Shipped;
import spoils.text.Names;
import spoils.text.Numbers;

/** One row of a paper's data: a published figure or claim. Empty fields are left out. */
record Claim(Paper paper, Score.Kind kind, Map<Column, String> fields) {
  /** How our value is written. */
  private enum Format {
    PLAIN,
    ROUNDED,
    PERCENT,
    WHOLE,
    HUNDREDTHS
  }

  static List<Claim> parse(Paper paper, Score.Kind kind, String csv) {
    List<Claim> claims = new ArrayList<>();
    for (CSVRecord row : Shipped.rows(csv)) {
      if (!row.isConsistent()) {
        throw new IllegalArgumentException(
            "%s/%s: row %s has the wrong number of fields"
                .formatted(paper.folder(), kind.file(), row.getRecordNumber()));
      }
      Map<Column, String> fields = new EnumMap<>(Column.class);
      row.toMap().forEach((name, text) -> fields.put(constant(Column.class, name), text.strip()));
      fields.values().removeIf(String::isEmpty);
      claims.add(new Claim(paper, kind, fields));
    }
    return claims;
  }

  boolean has(Column column) {
    return fields.containsKey(column);
  }

  String text(Column column) {
    String text = fields.get(column);
    if (text == null) {
      throw new IllegalArgumentException("it needs " + column.key());
    }
    return text;
  }

  String text(Column column, String otherwise) {
    return fields.getOrDefault(column, otherwise);
  }

  /** A number as a paper prints it: "1,275", "60 %" or "10 points". */
  double number(Column column) {
    String text = text(column).replace(",", "");
    String digits = text.replaceFirst(" ?(%|points)$", "");
    return Double.parseDouble(digits) / (digits.equals(text) ? 1 : 100);
  }

  <E extends Enum<E>> E choice(Column column, Class<E> type) {
    return constant(type, text(column));
  }

  <E extends Enum<E>> E choice(Column column, E otherwise) {
    return has(column) ? choice(column, otherwise.getDeclaringClass()) : otherwise;
  }

  boolean closedForm() {
    if (!text(Column.CLOSED_FORM, "yes").equals("yes")) {
      throw new IllegalArgumentException("closed_form must be yes or empty");
    }
    return has(Column.CLOSED_FORM)
        || choice(Column.STATISTIC, Statistic.MEAN) == Statistic.PREDICTION;
  }

  String format(double value) {
    return switch (choice(Column.FORMAT, Format.PLAIN)) {
      case PLAIN -> Numbers.plain(value);
      case ROUNDED -> Numbers.rounded(value);
      case PERCENT -> Numbers.percent(value);
      case WHOLE -> Numbers.fixed(value, 0);
      case HUNDREDTHS -> Numbers.fixed(value, 2);
    };
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String word) {
    List<String> words = Arrays.stream(type.getEnumConstants()).map(Names::word).toList();
    if (!words.contains(word)) {
      throw new IllegalArgumentException(word + " is none of " + words);
    }
    return type.getEnumConstants()[words.indexOf(word)];
  }
}
