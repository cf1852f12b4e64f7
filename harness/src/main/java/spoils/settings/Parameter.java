package spoils.settings;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * A key that a study may set or sweep.
 *
 * @param fallback its value when the study leaves it out; with none, it stays unset
 */
public record Parameter(String key, Shape shape, Domain domain, Optional<Value> fallback) {
  /** What one value of a key looks like. */
  public enum Shape {
    NUMBER,
    /** One number for each firm. */
    PAIR,
    /** A rising list of actions. */
    GRID,
    WORD
  }

  /**
   * The numbers or words that a key takes.
   *
   * @param description completes "it must be …"
   */
  public record Domain(String description, DoublePredicate allows, List<String> words) {
    public static final Domain ANY = numbers("from -1e9 to 1e9", x -> Math.abs(x) <= 1e9);
    public static final Domain NOT_NEGATIVE = numbers("from 0 to 1e9", x -> x >= 0 && x <= 1e9);
    public static final Domain POSITIVE =
        numbers("positive, from 1e-9 to 1e9", x -> x >= 1e-9 && x <= 1e9);

    public static Domain numbers(String description, DoublePredicate allows) {
      return new Domain(description, allows, List.of());
    }

    public static Domain whole(long least, long most) {
      return numbers(
          "a whole number from " + least + " to " + most,
          x -> x >= (double) least && x <= (double) most && x == Math.rint(x));
    }

    public static Domain words(List<String> words) {
      return new Domain('"' + String.join("\" or \"", words) + '"', _ -> false, words);
    }
  }

  public static Parameter number(String key, Domain domain, double fallback) {
    return new Parameter(key, Shape.NUMBER, domain, Optional.of(Value.of(fallback)));
  }

  public static Parameter optional(String key, Domain domain) {
    return new Parameter(key, Shape.NUMBER, domain, Optional.empty());
  }

  public static Parameter pair(String key, Domain domain, double fallback) {
    return new Parameter(key, Shape.PAIR, domain, Optional.of(Value.of(fallback, fallback)));
  }
}
