package spoils.settings;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A key that a study may set or sweep. Reading, a cell's identity and seeds, the manifest and the
 * CSV columns all follow from this one declaration.
 *
 * @param fallback its value when the study leaves it out; with none, it stays unset
 * @param neutral the value at which it does nothing, and so stays out of a cell's identity. Results
 *     that were stored before the key existed have this value, so it must never change. It is the
 *     first default unless the declaration says otherwise.
 * @param follows its value when the study leaves it out, if that depends on the other keys
 * @param conditions what the other keys must say for this one to have any effect
 */
public record Key(
    String name,
    Shape shape,
    Domain domain,
    Optional<Value> fallback,
    Optional<Value> neutral,
    Set<Trait> traits,
    Optional<Function<Settings, Value>> follows,
    List<Condition> conditions) {

  /** A key that has an effect whatever the others say. */
  public Key(
      String name,
      Shape shape,
      Domain domain,
      Optional<Value> fallback,
      Optional<Value> neutral,
      Set<Trait> traits) {
    this(name, shape, domain, fallback, neutral, traits, Optional.empty(), List.of());
  }

  /** What one value of a key looks like. */
  public enum Shape {
    NUMBER,
    /** One number for each firm, or one for all. */
    PER_FIRM,
    /** Numbers whose order does not matter. */
    LIST,
    /** A rising list of actions. */
    GRID,
    WORD,
    /** The path of a file, which stands for its content. */
    FILE
  }

  /** What sets some keys apart. */
  public enum Trait {
    /** A suffix such as {@code _2} gives one firm its own value. */
    PER_FIRM,
    /**
     * It only says when a run ends or what is read from it, so it stays out of the seeds: a longer
     * run is the same run.
     */
    STOPPING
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

  /**
   * The settings in which a key has an effect.
   *
   * @param otherwise completes "has no effect …", and says what to change
   */
  public record Condition(Predicate<Settings> holds, String otherwise) {}

  public static Key of(String name, Shape shape, Domain domain, Value fallback) {
    return new Key(name, shape, domain, Optional.of(fallback), Optional.of(fallback), Set.of());
  }

  public static Key number(String name, Domain domain, double fallback) {
    return of(name, Shape.NUMBER, domain, Value.of(fallback));
  }

  public static Key perFirm(String name, Domain domain, double fallback) {
    return of(name, Shape.PER_FIRM, domain, Value.of(fallback));
  }

  public static Key word(String name, List<String> words, String fallback) {
    return of(name, Shape.WORD, Domain.words(words), new Value.Word(fallback));
  }

  /** A number that does nothing until a study sets it. */
  public static Key optional(String name, Domain domain) {
    return optional(name, Shape.NUMBER, domain);
  }

  public static Key optional(String name, Shape shape, Domain domain) {
    return new Key(name, shape, domain, Optional.empty(), Optional.empty(), Set.of());
  }

  public Key with(Trait trait) {
    Set<Trait> more = EnumSet.of(trait);
    more.addAll(traits);
    return new Key(name, shape, domain, fallback, neutral, Set.copyOf(more), follows, conditions);
  }

  /** This key with another default. Stored results keep their meaning. */
  public Key withDefault(Value other) {
    return new Key(name, shape, domain, Optional.of(other), neutral, traits, follows, conditions);
  }

  /** This key left unset unless a study gives it. Stored results keep their meaning. */
  public Key withoutDefault() {
    return new Key(name, shape, domain, Optional.empty(), neutral, traits, follows, conditions);
  }

  /** This key with a default that {@code rule} works out from the other keys of its table. */
  public Key following(Function<Settings, Value> rule) {
    return new Key(
        name, shape, domain, Optional.empty(), neutral, traits, Optional.of(rule), conditions);
  }

  /** This key with an effect only where {@code needed} holds. */
  public Key onlyIf(Condition needed) {
    List<Condition> more = Stream.concat(conditions.stream(), Stream.of(needed)).toList();
    return new Key(name, shape, domain, fallback, neutral, traits, follows, more);
  }

  /** Why the other keys of {@code settings} leave this one without effect, if they do. */
  public Optional<String> whyIdle(Settings settings) {
    for (Condition needed : conditions) {
      if (!needed.holds().test(settings)) {
        return Optional.of(needed.otherwise());
      }
    }
    return Optional.empty();
  }

  /** The key with which one firm, counted from 0, gets its own value. */
  public Key ofFirm(int firm) {
    return new Key(
        name + "_" + (firm + 1),
        shape,
        domain,
        Optional.empty(),
        Optional.empty(),
        traits,
        Optional.empty(),
        conditions);
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether {@code settings} give this key a value that does something. */
  public boolean actsIn(Settings settings) {
    return settings.has(name) && !neutral.equals(Optional.of(settings.get(name)));
  }
}
