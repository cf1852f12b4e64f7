package spoils.settings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import spoils.text.Numbers;

/** What one key of a study is set to in one cell. */
public sealed interface Value {
  /** A short form for labels and messages. */
  String text();

  /** Its numbers, of which a word has none. */
  default List<Double> numbers() {
    return List.of();
  }

  static Value of(double... numbers) {
    return new Numeric(Arrays.stream(numbers).boxed().toList());
  }

  static Value grid(double... points) {
    return new Grid(Arrays.stream(points).boxed().toList());
  }

  private static List<Double> withoutNegativeZero(List<Double> numbers) {
    return numbers.stream().map(number -> number + 0.0).toList();
  }

  /** A number, or one for each firm. */
  record Numeric(List<Double> numbers) implements Value {
    public Numeric {
      numbers = withoutNegativeZero(numbers);
    }

    @Override
    public String text() {
      return numbers.stream().map(Numbers::exact).collect(Collectors.joining("/"));
    }
  }

  /** A rising list of actions. */
  record Grid(List<Double> numbers) implements Value {
    public Grid {
      numbers = withoutNegativeZero(numbers);
    }

    @Override
    public String text() {
      return numbers.size() <= 2
          ? new Numeric(numbers).text()
          : "%s..%s (%s)"
              .formatted(
                  Numbers.exact(numbers.getFirst()),
                  Numbers.exact(numbers.getLast()),
                  numbers.size());
    }
  }

  /** One of a key's named choices, in lower case. */
  record Word(String text) implements Value {}
}
