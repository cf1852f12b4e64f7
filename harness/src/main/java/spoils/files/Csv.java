package spoils.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import spoils.text.Numbers;
import spoils.threads.Threads;

/** The columns of a CSV file with rows of type {@code R}, written alike in every locale. */
public final class Csv<R> {
  private static final CSVFormat FORMAT = CSVFormat.RFC4180;

  /** Text that spoils made and no user can set, such as a list of numbers. It needs no guard. */
  public record Trusted(String text) {}

  private final List<String> names = new ArrayList<>();
  private final List<String> spares = new ArrayList<>();
  private final List<Function<R, Object>> columns = new ArrayList<>();

  /** Adds a column of numbers, truth values (as 1 and 0) or text. NaN is left empty. */
  public Csv<R> column(String name, Function<R, Object> value) {
    return column(name, name, value);
  }

  /** The same under a user's name, with a {@code spare} one for where another column has that. */
  public Csv<R> column(String name, String spare, Function<R, Object> value) {
    names.add(name);
    spares.add(spare);
    columns.add(value);
    return this;
  }

  /** Adds the columns of another file, each taken from a part of this one's row. */
  public <P> Csv<R> columns(Csv<P> group, Function<R, P> part) {
    for (int i = 0; i < group.names.size(); i++) {
      column(group.names.get(i), group.spares.get(i), part.andThen(group.columns.get(i)));
    }
    return this;
  }

  public void write(Outputs outputs, String name, Stream<R> rows) throws IOException {
    outputs.write(name, out -> write(out, rows));
  }

  /** A file with some rows for each item. Threads make the rows, and turn them into bytes. */
  public <T> void write(Outputs outputs, String name, List<T> items, Function<T, Stream<R>> rows)
      throws IOException {
    outputs.write(
        name,
        out -> {
          out.write(header().getBytes(UTF_8));
          Threads.forEachSlice(
              items, some -> rows(some.stream().flatMap(rows)).getBytes(UTF_8), out::write);
        });
  }

  public void write(OutputStream out, Stream<R> rows) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.write(header());
    StringBuilder line = new StringBuilder();
    for (Iterator<R> each = rows.iterator(); each.hasNext(); line.setLength(0)) {
      append(each.next(), line, new HashMap<>());
      text.append(line);
    }
    text.flush();
  }

  public String header() {
    return IntStream.range(0, names.size())
        .mapToObj(
            i -> Collections.frequency(names, names.get(i)) > 1 ? spares.get(i) : names.get(i))
        .collect(Collectors.joining(",", "", "\n"));
  }

  /** The lines of some rows. */
  public String rows(Stream<R> rows) {
    StringBuilder lines = new StringBuilder();
    Map<Object, String> fields = new HashMap<>();
    rows.forEach(row -> append(row, lines, fields));
    return lines.toString();
  }

  /** Most texts recur from row to row, so {@code fields} keeps each as it is written. */
  private void append(R row, StringBuilder into, Map<Object, String> fields) {
    for (int i = 0; i < columns.size(); i++) {
      if (i > 0) {
        into.append(',');
      }
      Object value = columns.get(i).apply(row);
      if (value instanceof Double number) {
        if (Double.isFinite(number)) {
          Numbers.appendExact(number, into);
        }
      } else if (value instanceof Number whole) {
        into.append(whole.longValue());
      } else {
        into.append(fields.computeIfAbsent(value, Csv::text));
      }
    }
    into.append('\n');
  }

  private static String text(Object value) {
    return switch (value) {
      case Boolean truth -> truth ? "1" : "0";
      case Trusted own -> quoted(own.text());
      default -> field(value.toString());
    };
  }

  /** A user's text as one field. */
  public static String field(String text) {
    return quoted(guarded(text));
  }

  /** A spreadsheet would run text that starts like a formula, so an apostrophe goes before it. */
  private static String guarded(String text) {
    return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
  }

  private static String quoted(String text) {
    StringBuilder field = new StringBuilder();
    if (!text.isEmpty()) {
      try {
        FORMAT.print(text, field, true);
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
    }
    return field.toString();
  }
}
