package spoils.study.toml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;
import spoils.market.MarketType;
import spoils.market.StateKeys;
import spoils.settings.Key;
import spoils.settings.Value;
import spoils.study.Keys;
import spoils.study.Limits;
import spoils.study.Markets;
import spoils.study.Parameters;
import spoils.study.Study;
import spoils.text.BadInput;
import spoils.text.Names;
import spoils.text.Spelling;

/** Reads the tables of a study file, and goes on past a mistake to find the others. */
final class StudyReader {
  static final List<String> TOP_KEYS =
      List.of("name", "runs", "seed", "market", "parameters", StateKeys.TABLE, "learning", "part");
  private static final int DEFAULT_RUNS = 1000;
  static final Key RUNS =
      Key.optional("runs", Limits.RUNS)
          .hinting(
              "the number of runs is runs, at the top of the file",
              "sessions",
              "simulations",
              "replications",
              "repetitions",
              "reps",
              "trials",
              "seeds");
  private static final Key SEED =
      Key.optional("seed", Key.Domain.whole(Long.MIN_VALUE, Long.MAX_VALUE));

  private final StudyText source;
  private final Mistakes mistakes;
  private final Section top;
  private final Tables whole;
  private final Section topMarket;
  private final int typeLine;

  /** Without the study's parameters. */
  private final MarketType type;

  // The named market that the study builds on, if it does, and the tables of its file.
  private final Optional<NamedMarket> namedMarket;
  private final Optional<Tables> named;

  private final KeyHomes homes;
  private final TableFiles tables;

  StudyReader(StudyText source, TableLocator locator, Consumer<String> warnings) {
    this.source = source;
    mistakes = new Mistakes(source.origin());
    TomlTable file = Syntax.parse(source.text(), mistakes);
    if (file.dottedKeySet().isEmpty() && mistakes.count() == 0) {
      warnings.accept(
          source.origin() + " is empty: it sets no key, so the defaults run; was it saved?");
    }
    top = new Section(file, mistakes);
    whole = Tables.in("", top, mistakes);
    topMarket = whole.market();
    typeLine = topMarket.get("type").map(Section.Entry::line).orElse(1);
    namedMarket = topMarket.get("type").flatMap(NamedMarket::of);
    named = namedMarket.map(market -> market.tables(typeLine, mistakes));
    String name = studyName();
    tables =
        new TableFiles(path -> locator.locate(source.origin(), name, path), mistakes, warnings);
    type =
        named
            .orElse(whole)
            .market()
            .get("type")
            .map(this::type)
            .orElseGet(() -> typeIsMisplaced() ? likelyType() : Markets.ALL.getFirst());
    homes = new KeyHomes(type, named.map(Tables::parameterNames).orElse(List.of()));
  }

  String studyName() {
    return top.get("name").map(this::name).orElse(source.stem());
  }

  /** With the parameters that stand outside any part. It builds no market. */
  MarketType type() {
    return withParameters(List.of(whole));
  }

  Study read() {
    List<Tables> given = top.get("part").map(this::parts).orElse(List.of());
    List<Tables> own = Stream.concat(Stream.of(whole), given.stream()).toList();
    MarketType declared = withParameters(own);
    List<Key> learningKeys = Keys.ofLearning(type, written(own, Tables::learning));
    AmbiguousNumbers.refuse(
        Tokenizer.split(source.text()),
        Stream.of(List.of(RUNS, SEED), Keys.all(declared)).flatMap(List::stream).toList(),
        mistakes);
    top.allowOnly(TOP_KEYS, homes::of);
    Optional<String> name = top.get("name").map(this::name);
    int runs = top.get("runs").map(this::runs).orElse(DEFAULT_RUNS);
    long seed = top.get("seed").map(this::seed).orElse(1L);
    Design.Part defaults =
        new Design.Part("", new KeyValues(declared.keys()), new KeyValues(learningKeys), typeLine);
    Design.Part base =
        override(
            named.map(file -> override(defaults, file, declared)).orElse(defaults),
            whole,
            declared);
    List<Design.Part> parts = new ArrayList<>();
    double cells = 0;
    for (int i = 0; i < given.size() && cells <= Limits.CELLS; i++) {
      parts.add(override(base, given.get(i), declared));
      cells += parts.getLast().size();
    }
    Design design = new Design(declared, mistakes);
    design.add(
        parts.isEmpty() ? List.of(base) : parts, name.orElse("base").toLowerCase(Locale.ROOT));
    try {
      Study study =
          new Study(name.orElse(source.stem()), runs, seed, design.cells(), design.series());
      if (mistakes.count() == 0) {
        return study;
      }
    } catch (BadInput tooMany) {
      int line = top.get("runs").map(Section.Entry::line).orElse(1);
      mistakes.add(line, "runs", String.valueOf(tooMany.getMessage()));
    }
    throw mistakes.asBadInput();
  }

  private List<Tables> parts(Section.Entry entry) {
    List<Tables> parts = new ArrayList<>();
    Set<String> names = new HashSet<>();
    if (entry.value() instanceof TomlArray array) {
      for (int i = 0; i < array.size(); i++) {
        if (array.get(i) instanceof TomlTable table) {
          Section part = new Section(table, mistakes);
          part.allowOnly(
              List.of("name", "market", "parameters", StateKeys.TABLE, "learning"),
              _ -> Optional.empty());
          String name =
              part.get("name").map(this::name).orElse("part-" + (i + 1)).toLowerCase(Locale.ROOT);
          if (!names.add(name)) {
            int line = part.get("name").orElse(entry).line();
            mistakes.add(line, "name", "two parts are called " + name + "; rename one");
          }
          parts.add(Tables.in(name, part, mistakes));
        }
      }
      if (!parts.isEmpty() && parts.size() == array.size()) {
        return parts;
      }
    }
    mistakes.add(entry.line(), "part", "must be a list of tables; start each with [[part]]");
    return List.of();
  }

  /** The type with a key for each parameter that the study or its named market has. */
  private MarketType withParameters(List<Tables> own) {
    for (Tables each : own) {
      each.moveToParameters(homes.parameters());
      namedMarket.ifPresent(market -> market.check(each, mistakes));
    }
    List<Tables> all = Stream.concat(named.stream(), own.stream()).toList();
    if (type.hasFormulas() || all.stream().anyMatch(Tables::hasFormula)) {
      return Parameters.declare(
          Keys.declare(type, written(all, Tables::market)), Tables.parametersOf(all, mistakes));
    }
    all.stream()
        .flatMap(each -> each.parameters().entries().stream())
        .forEach(
            entry ->
                mistakes.add(
                    entry.line(),
                    entry.key(),
                    "only formulas use [parameters]; "
                        + homes
                            .of(entry.key())
                            .orElse("write type = \"formula\" under [market], or leave it out")));
    return type;
  }

  private static Set<String> written(List<Tables> all, Function<Tables, Section> table) {
    return all.stream()
        .flatMap(each -> table.apply(each).entries().stream())
        .map(Section.Entry::key)
        .collect(Collectors.toSet());
  }

  private Design.Part override(Design.Part base, Tables given, MarketType declared) {
    List<String> marketKeys = new ArrayList<>(keys(declared.keys()));
    marketKeys.removeAll(keys(Parameters.of(declared)));
    if (given.name().isEmpty()) {
      marketKeys.addFirst("type");
    }
    Section market = given.market();
    market.allowOnly(marketKeys, homes::underMarket);
    given.learning().allowOnly(keys(base.learning().keys()), homes::of);
    for (Key parameter : Parameters.of(declared)) {
      market.remove(parameter.name());
      given
          .parameters()
          .get(parameter.label())
          .ifPresent(entry -> market.put(parameter.name(), entry));
    }
    return new Design.Part(
        given.name(),
        base.market().overriddenBy(market, mistakes, tables),
        base.learning().overriddenBy(given.learning(), mistakes, tables),
        typeLine);
  }

  private static List<String> keys(List<Key> declared) {
    return declared.stream().map(Key::name).toList();
  }

  private MarketType type(Section.Entry entry) {
    List<String> known =
        Stream.concat(Markets.ALL.stream().map(MarketType::name), NamedMarket.NAMES.stream())
            .toList();
    String word = entry.value() instanceof String text ? text.strip() : "";
    Optional<MarketType> found = Markets.named(word);
    if (found.isEmpty()) {
      mistakes.add(
          entry.line(), "type", "a study has one known market; " + Spelling.suggest(word, known));
    }
    return found.orElseGet(this::likelyType);
  }

  /** Whether the type is given under a mistyped key, or above its table. */
  private boolean typeIsMisplaced() {
    return top.get("type").isPresent() || topMarket.hasKeyNear("type");
  }

  /** Checking the other keys against the market that knows them spares a list of false alarms. */
  private MarketType likelyType() {
    return Markets.ALL.stream()
        .filter(each -> ownKeys(each).anyMatch(key -> topMarket.get(key).isPresent()))
        .findFirst()
        .orElse(Markets.ALL.getFirst());
  }

  private static Stream<String> ownKeys(MarketType market) {
    return keys(market.keys()).stream()
        .filter(
            key ->
                Markets.ALL.stream().filter(each -> keys(each.keys()).contains(key)).count() == 1);
  }

  private String name(Section.Entry entry) {
    if (entry.value() instanceof String name
        && !name.isBlank()
        && name.length() <= Limits.NAME_LENGTH
        && name.chars().noneMatch(Character::isISOControl)) {
      return Names.composed(name.strip());
    }
    mistakes.add(
        entry.line(),
        "name",
        "must be one line of 1 to " + Limits.NAME_LENGTH + " characters; write it as \"my-study\"");
    return "line " + entry.line();
  }

  private int runs(Section.Entry entry) {
    List<Value> values = ValueReader.read(RUNS, entry, mistakes);
    if (values.size() > 1) {
      mistakes.add(entry.line(), "runs", "cannot be swept; give one number");
    }
    return values.size() == 1 ? Integer.parseInt(values.getFirst().text()) : 1;
  }

  private long seed(Section.Entry entry) {
    if (entry.value() instanceof Long whole) {
      return whole;
    }
    if (entry.value() instanceof Double number && Math.abs(number) < 0x1p53 && number % 1 == 0) {
      return number.longValue();
    }
    mistakes.add(entry.line(), "seed", "must be one whole number; write it as seed = 1");
    return 1;
  }
}
