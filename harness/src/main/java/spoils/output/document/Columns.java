package spoils.output.document;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The columns of a {@link Table} with rows of type {@code R}: each heading beside its entries. */
public final class Columns<R> {
  private final List<String> header = new ArrayList<>();
  private final List<Function<R, List<String>>> entries = new ArrayList<>();

  public Columns<R> add(String heading, Function<R, String> entry) {
    return addAll(List.of(heading), row -> List.of(entry.apply(row)));
  }

  public Columns<R> addAll(List<String> headings, Function<R, List<String>> some) {
    header.addAll(headings);
    entries.add(some);
    return this;
  }

  /** A table of numbers, with a label first in each row. */
  public Table table(String id, String title, List<R> rows, String note) {
    List<List<String>> lines =
        rows.stream()
            .map(row -> entries.stream().flatMap(some -> some.apply(row).stream()).toList())
            .toList();
    return new Table(id, title, List.copyOf(header), lines, note.strip(), false, 1);
  }
}
