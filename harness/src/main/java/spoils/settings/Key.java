package spoils.settings;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import spoils.text.Names;

/**
 * A key that a study may set or sweep. The market or the strategy that reads it declares it, and
 * reading, a cell's identity and seeds, the manifest, the CSV columns and the report follow from
 * that. It is immutable: each method that adds to a declaration returns a copy.
 */
public final class Key {
  /** What one value of a key looks like. */
  public enum Shape {
    NUMBER,
    /** One number for each firm, or one for all. */
    PER_FIRM,
    /** Numbers whose order does not matter. */
    LIST,
    /** Numbers whose order matters. */
    SEQUENCE,
    /** A rising list of actions. */
    GRID,
    WORD,
    /** A formula or, if the domain has any, a number. */
    FORMULA,
    /** Formulas, parted by commas. */
    FORMULAS,
    /** The path of a file, which stands for its content. */
    FILE
  }

  /** What sets some keys apart. */
  public enum Trait {
    /** A suffix such as {@code _2} gives one firm its own value. */
    SUFFIX,
    /** The study names it, under {@code [parameters]}. */
    PARAMETER,
    /** It belongs to a rule on the firms' choices. */
    RULE,
    /** It belongs to a variable, under {@code [state]}. */
    STATE,
    /** It has no effect in a market without shocks. */
    NEEDS_SHOCKS,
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
    public static final Domain SHARE = numbers("from 0 to 1", x -> x >= 0 && x <= 1);
    public static final Domain POSITIVE =
        numbers("positive, from 1e-9 to 1e9", x -> x >= 1e-9 && x <= 1e9);

    private static final Domain FORMULAS = numbers("a formula in quotes", _ -> false);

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
   * What a key does in some settings.
   *
   * @param reason completes "has no effect …"
   */
  public record Effect(Reach reach, String reason) {
    public static final Effect FULL = new Effect(Reach.PLAY, "");

    /** That of a key which no firm reads, as each has a value of its own. */
    public static final Effect UNREAD = new Effect(Reach.NOTHING, "");

    private static final Effect WITHOUT_SHOCKS =
        new Effect(Reach.NOTHING, "in a market with no shocks; add some, or leave the key out");

    /** What a key changes, from the least to the most. */
    public enum Reach {
      NOTHING,
      /** It stays in the cell's identity only because stored runs have it there. */
      SEEDS,
      PLAY
    }

    /** That of a key that has this effect in one place, and another elsewhere. */
    public Effect or(Effect other) {
      return reach.compareTo(other.reach) > 0 || other.equals(UNREAD) ? this : other;
    }

    public boolean isIdle() {
      return reach == Reach.NOTHING;
    }
  }

  private record Condition(Predicate<Settings> holds, Effect otherwise) {}

  /** What sets the name of a parameter apart from that of any other key, now or later. */
  private static final String PARAMETERS = "parameters.";

  private final String name;
  private final Shape shape;
  private final Domain domain;
  private String label;
  private Optional<Value> fallback;
  private Optional<Value> neutral;
  private Predicate<Value> alsoNeutral = _ -> false;
  private Optional<Function<Settings, Value>> follows = Optional.empty();
  private Optional<Function<Settings, String>> words = Optional.empty();
  private Optional<String> atZero = Optional.empty();
  private String subject = "";
  private List<String> rivals = List.of();
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private final List<Condition> conditions = new ArrayList<>();
  private final Map<String, String> hints = new HashMap<>();

  private Key(String name, Shape shape, Domain domain, Optional<Value> fallback) {
    this.name = name;
    this.shape = shape;
    this.domain = domain;
    this.fallback = fallback;
    neutral = fallback;
    label = Names.capital(name.replace('_', ' '));
  }

  public static Key of(String name, Shape shape, Domain domain, Value fallback) {
    return new Key(name, shape, domain, Optional.of(fallback));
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
    return new Key(name, shape, domain, Optional.empty());
  }

  /** A formula that does nothing until a study writes it. */
  public static Key formula(String name) {
    return optional(name, Shape.FORMULA, Domain.FORMULAS);
  }

  /** The same for several. */
  public static Key formulas(String name) {
    return optional(name, Shape.FORMULAS, Domain.FORMULAS);
  }

  /**
   * A study's own number or formula. It goes by its name, unless another key has {@code taken} it.
   */
  public static Key parameter(String name, boolean taken) {
    return optional(taken ? PARAMETERS + name : name, Shape.FORMULA, Domain.ANY)
        .labelled(name)
        .with(Trait.PARAMETER)
        .with(Trait.SUFFIX);
  }

  /** What formulas call the parameter that has a key of this name. */
  public static String parameterOf(String key) {
    return key.startsWith(PARAMETERS) ? key.substring(PARAMETERS.length()) : key;
  }

  /** With its name on an axis or above a column. */
  public Key labelled(String text) {
    return copy(name, key -> key.label = text);
  }

  public Key with(Trait trait) {
    return copy(name, key -> key.traits.add(trait));
  }

  /** With another default. Stored results keep their meaning. */
  public Key withDefault(Value other) {
    return copy(name, key -> key.fallback = Optional.of(other));
  }

  /** Unset unless a study gives it. Stored results keep their meaning. */
  public Key withoutDefault() {
    return copy(name, key -> key.fallback = Optional.empty());
  }

  /** With further values at which it does nothing. See {@link #neutral}. */
  public Key neutralIf(Predicate<Value> holds) {
    return copy(name, key -> key.alsoNeutral = holds);
  }

  /** With a default that {@code rule} works out from the other keys of its table. */
  public Key following(Function<Settings, Value> rule) {
    return withoutDefault().copy(name, key -> key.follows = Optional.of(rule));
  }

  /** With an effect only in some settings. {@code otherwise} also says what to change. */
  public Key onlyIf(Predicate<Settings> holds, String otherwise) {
    return copy(
        name,
        key ->
            key.conditions.add(new Condition(holds, new Effect(Effect.Reach.NOTHING, otherwise))));
  }

  /** With no effect but on the seeds in some settings. */
  public Key seedsOnlyIf(Predicate<Settings> holds, String reason) {
    return copy(
        name,
        key ->
            key.conditions.add(
                new Condition(holds.negate(), new Effect(Effect.Reach.SEEDS, reason))));
  }

  /** With other keys that also set {@code what}, and so cannot stand beside it. */
  public Key excluding(String what, String... others) {
    return copy(
        name,
        key -> {
          key.subject = what;
          key.rivals = List.of(others);
        });
  }

  /** With a hint for those who write what other programs and papers call it. */
  public Key hinting(String hint, String... aliases) {
    return copy(name, key -> List.of(aliases).forEach(alias -> key.hints.put(alias, hint)));
  }

  /** With a hint on how to write the model that it reaches at 0, which it does not take. */
  public Key hintingAtZero(String hint) {
    return copy(name, key -> key.atZero = Optional.of(hint));
  }

  /** With its own phrase in a report's line on a firm. An empty phrase is left out. */
  public Key described(Function<Settings, String> phrase) {
    return copy(name, key -> key.words = Optional.of(phrase));
  }

  /** The key with which one firm, counted from 0, gets its own value. */
  public Key ofFirm(int firm) {
    return copy(
        suffixed(name, firm),
        key -> {
          key.label = label + " of firm " + (firm + 1);
          key.fallback = Optional.empty();
          key.neutral = Optional.empty();
          key.rivals = rivals.stream().map(rival -> suffixed(rival, firm)).toList();
        });
  }

  public static Optional<Key> named(List<Key> keys, String name) {
    return keys.stream().filter(key -> key.name.equals(name)).findFirst();
  }

  /** The name of a firm's own key. */
  public static String suffixed(String name, int firm) {
    return name + "_" + (firm + 1);
  }

  /** The key for all firms, of which a name may be one firm's own. */
  public static String withoutSuffix(String name) {
    return name.replaceFirst("_[1-9]\\d{0,2}$", "");
  }

  /** The firm, from 0, whose own key has this name; or −1. */
  public static int firmOf(String name) {
    int plain = withoutSuffix(name).length();
    return plain == name.length() ? -1 : Integer.parseInt(name.substring(plain + 1)) - 1;
  }

  /** Whether a name could be one firm's own. */
  public static boolean isSuffixed(String name) {
    return Character.isDigit(name.charAt(name.length() - 1));
  }

  public String name() {
    return name;
  }

  /** Its name in identities and manifests, which no key of a later release can change. */
  public String storedName() {
    return is(Trait.PARAMETER) ? PARAMETERS + parameterOf(name) : name;
  }

  /** Its column in CSV files. A market's formulas share their names with measures. */
  public String column() {
    return shape == Shape.FORMULA && !takesNumbers() && !is(Trait.STATE) ? name + "_formula" : name;
  }

  /** Whether a number is a value of it, as it may be in place of a formula. */
  public boolean takesNumbers() {
    return !domain.equals(Domain.FORMULAS);
  }

  public String label() {
    return label;
  }

  public Shape shape() {
    return shape;
  }

  public Domain domain() {
    return domain;
  }

  /**
   * Its value when the study leaves it out. With none, it stays unset unless it {@link #follows}.
   */
  public Optional<Value> fallback() {
    return fallback;
  }

  /**
   * The value at which it does nothing, and so stays out of a cell's identity. That is its first
   * default. Results that were stored before the key existed have it, so it must never change.
   */
  public Optional<Value> neutral() {
    return neutral;
  }

  public Optional<Function<Settings, Value>> follows() {
    return follows;
  }

  /** The names of the keys that it {@linkplain #excluding excludes}. */
  public List<String> rivals() {
    return rivals;
  }

  /** What it and its rivals set. */
  public String subject() {
    return subject;
  }

  public Optional<String> hintFor(String alias) {
    return Optional.ofNullable(hints.get(alias));
  }

  public Optional<String> hintAtZero() {
    return atZero;
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** What it does beside the other keys of its table, in a market with so many shocks. */
  public Effect effect(Settings settings, int shocks) {
    if (is(Trait.NEEDS_SHOCKS) && shocks == 1) {
      return Effect.WITHOUT_SHOCKS;
    }
    for (Condition condition : conditions) {
      if (!condition.holds().test(settings)) {
        return condition.otherwise();
      }
    }
    return Effect.FULL;
  }

  /** Whether {@code settings} give it a value other than its neutral one. */
  public boolean actsIn(Settings settings) {
    return settings.has(name)
        && !neutral.equals(Optional.of(settings.get(name)))
        && !alsoNeutral.test(settings.get(name));
  }

  /** Its phrase, or else "name = value" if it acts. */
  public String describe(Settings settings) {
    return words
        .map(phrase -> phrase.apply(settings))
        .orElseGet(() -> actsIn(settings) ? name + " = " + settings.get(name).text() : "");
  }

  private Key copy(String newName, Consumer<Key> change) {
    Key copy = new Key(newName, shape, domain, fallback);
    copy.label = label;
    copy.neutral = neutral;
    copy.alsoNeutral = alsoNeutral;
    copy.follows = follows;
    copy.words = words;
    copy.atZero = atZero;
    copy.subject = subject;
    copy.rivals = rivals;
    copy.traits.addAll(traits);
    copy.conditions.addAll(conditions);
    copy.hints.putAll(hints);
    change.accept(copy);
    return copy;
  }
}
