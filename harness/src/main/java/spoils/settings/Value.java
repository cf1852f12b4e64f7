package spoils.settings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import spoils.text.Numbers;

/** What one key of a study is set to in one cell. */
public sealed interface Value {
  /** A short form for labels and messages. */
  String text();

  static Value of(double... numbers) {
    return new Numeric(Arrays.stream(numbers).boxed().toList());
  }

  /** A number, a pair with one number for each firm, or a grid. */
  record Numeric(List<Double> numbers) implements Value {
    public Numeric {
      numbers = numbers.stream().map(number -> number + 0.0).toList(); // −0 is 0
    }

    @Override
    public String text() {
      if (numbers.size() <= 2) {
        return numbers.stream().map(Numbers::exact).collect(Collectors.joining("/"));
      }
      return "%s..%s (%s)"
          .formatted(
              Numbers.exact(numbers.getFirst()), Numbers.exact(numbers.getLast()), numbers.size());
    }
  }

  /** One of a key's named choices, in lower case. */
  record Word(String text) implements Value {}
}
