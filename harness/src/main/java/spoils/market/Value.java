package spoils.market;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** What one key of a study is set to in one cell. */
public sealed interface Value {
  /** A short form for labels and messages. */
  String text();

  static Value of(double... numbers) {
    return new Numbers(Arrays.stream(numbers).boxed().toList());
  }

  /** The shortest text that reads back as {@code number}, the same in every locale. */
  static String text(double number) {
    long whole = (long) number;
    return number == Math.rint(number) && Math.abs(number) < 1e15
        ? Long.toString(whole)
        : Double.toString(number).replace(".0E", "e").replace('E', 'e');
  }

  /** A number, a pair with one number for each firm, or a grid. */
  record Numbers(List<Double> numbers) implements Value {
    public Numbers {
      numbers = numbers.stream().map(number -> number + 0.0).toList(); // −0 is 0
    }

    @Override
    public String text() {
      if (numbers.size() <= 2) {
        return numbers.stream().map(Value::text).collect(Collectors.joining("/"));
      }
      return "%s..%s (%s)"
          .formatted(Value.text(numbers.getFirst()), Value.text(numbers.getLast()), numbers.size());
    }
  }

  /** One of a key's named choices, in lower case. */
  record Word(String text) implements Value {}
}
