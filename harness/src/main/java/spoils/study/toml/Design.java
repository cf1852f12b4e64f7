package spoils.study.toml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.kernel.StageGame;
import spoils.learning.QLearningKeys;
import spoils.learning.SightKeys;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.market.StateKeys;
import spoils.market.rules.Marketplace;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.study.Cell;
import spoils.study.Defaults;
import spoils.study.Limits;
import spoils.study.Series;
import spoils.threads.Threads;

/** Multiplies a study's sweeps out into cells and series. A cell that comes up again is shared. */
final class Design {
  /**
   * One set of sweeps. A study with no {@code [[part]]} has a single one, with an empty name.
   *
   * @param market with the parameters
   * @param typeLine the line that names the market, or else 1
   */
  record Part(String name, KeyValues market, KeyValues learning, int typeLine) {
    double size() {
      return market.size() * learning.size();
    }

    /** The part's name and the values of its swept keys: "alpha nu=100". */
    String label(Settings marketSettings, Settings learningSettings) {
      return Stream.of(name, market.label(marketSettings), learning.label(learningSettings))
          .filter(word -> !word.isEmpty())
          .collect(Collectors.joining(" "))
          .replace("  ", " ");
    }

    /** The key with the most values. */
    String longestKey() {
      var inMarket = market.longest();
      var inLearning = learning.longest();
      return (inMarket.getValue() > inLearning.getValue() ? inMarket : inLearning).getKey();
    }

    boolean sweeps(String key) {
      return market.sweeps(key) || learning.sweeps(key);
    }

    /** The line of a key, or 0 if it is at its default. */
    int writtenAt(String key) {
      return Math.max(market.line(key), learning.line(key));
    }

    boolean writes(String key) {
      return writtenAt(key) > 0;
    }

    int line(String key) {
      int line = writtenAt(key);
      for (String variable : line > 0 ? List.<String>of() : StateKeys.variablesOf(List.of(key))) {
        line =
            StateKeys.FIELDS.stream()
                .mapToInt(field -> writtenAt(StateKeys.name(variable, field)))
                .max()
                .orElseThrow();
      }
      return line > 0 ? line : Math.max(typeLine, Math.max(market.lastLine(), learning.lastLine()));
    }
  }

  /** What some settings gave, and why the others were refused. Threads make these apart. */
  private record Attempt<T>(List<T> built, List<BadSetting> refusals) {
    static <S, T> Attempt<T> of(List<S> all, Function<S, T> build) {
      List<T> built = new ArrayList<>();
      List<BadSetting> refusals = new ArrayList<>();
      for (S each : all) {
        try {
          built.add(build.apply(each));
        } catch (BadSetting bad) {
          refusals.add(bad);
        }
      }
      return new Attempt<>(built, refusals);
    }
  }

  /** The markets of one series, and how its firms learn. */
  private record Plan(List<Marketplace> markets, Settings learning) {}

  /** A series whose cells have no places yet. */
  private record Draft(String label, Attempt<Cell> cells) {}

  private record Use(int line, String key) {}

  private final MarketType type;
  private final Defaults defaults;
  private final Mistakes mistakes;
  private final List<Cell> cells = new ArrayList<>();
  private final List<Series> series = new ArrayList<>();
  private final Map<String, List<Cell>> byPart = new HashMap<>();
  private final Map<String, Integer> indexes = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Set<String> reported = new HashSet<>();

  /** The most that each written key does in any cell. */
  private final Map<Use, Key.Effect> effects = new LinkedHashMap<>();

  Design(MarketType type, Mistakes mistakes) {
    this.type = type;
    this.defaults = new Defaults(type);
    this.mistakes = mistakes;
  }

  List<Cell> cells() {
    return cells;
  }

  List<Series> series() {
    return series;
  }

  /** Adds all parts. A series that no sweep and no part names is called {@code plainName}. */
  void add(List<Part> parts, String plainName) {
    double size = 0;
    for (Part part : parts) {
      size += part.size();
      if (size > Limits.CELLS) {
        String key = part.longestKey();
        mistakes.add(
            part.line(key),
            key,
            String.format(
                Locale.ROOT,
                "the sweeps multiply to %,.0f cells, and the limit is %,d; sweep fewer values",
                size,
                Limits.CELLS));
        return;
      }
    }
    parts.forEach(part -> add(part, plainName));
    if (mistakes.count() == 0) {
      refuseKeysOfAbsentFirms(parts);
      refuseIdleKeys();
      parts.forEach(this::refuseViewsWithoutMemory);
      parts.forEach(this::refuseOtherChoices);
    }
    if (mistakes.count() == 0) {
      parts.forEach(this::checkOutcomes);
    }
  }

  /** One report cannot set prices against quantities. */
  private void refuseOtherChoices(Part part) {
    Market.Choice first = cells.getFirst().market().choice();
    if (cellsOf(part).anyMatch(cell -> cell.market().choice() != first)) {
      mistakes.add(
          part.market().lastLine(),
          "",
          "firms set the %s in the study's first cell, and something else here; make this a study of its own"
              .formatted(first.key()));
    }
  }

  private void checkOutcomes(Part part) {
    try {
      Threads.map(
          cellsOf(part).map(Cell::place).distinct().toList(),
          place -> {
            place.checkOutcomes();
            return place;
          });
    } catch (BadSetting bad) {
      report(part, bad);
    }
  }

  /** A key such as {@code alpha_3} must reach a firm in some cell of a part that has it. */
  private void refuseKeysOfAbsentFirms(List<Part> parts) {
    for (Key key : parts.getFirst().learning().keys()) {
      int firm = Key.firmOf(key.name());
      Map<Integer, Integer> firmsByLine = new HashMap<>();
      for (Part part : parts) {
        if (firm > 1 && part.learning().line(key.name()) > 0) {
          firmsByLine.merge(part.learning().line(key.name()), mostFirms(part), Math::max);
        }
      }
      for (Map.Entry<Integer, Integer> use : firmsByLine.entrySet()) {
        if (use.getValue() <= firm) {
          mistakes.add(
              use.getKey(),
              key.name(),
              "there is no firm %s, as the market has %s firms; add firms under [market], or leave the key out"
                  .formatted(firm + 1, use.getValue()));
        }
      }
    }
  }

  private void refuseIdleKeys() {
    effects.forEach(
        (use, effect) -> {
          if (effect.isIdle() && !effect.equals(Key.Effect.UNREAD)) {
            mistakes.add(use.line(), use.key(), "has no effect " + effect.reason());
          }
        });
  }

  /** Firms with no memory see nothing, so a sweep of what they see would compare seeds alone. */
  private void refuseViewsWithoutMemory(Part part) {
    String key = SightKeys.OBSERVE.name();
    if (part.sweeps(key) && cellsOf(part).allMatch(cell -> cell.learning().memory() == 0)) {
      report(
          part,
          new BadSetting(
              key, "has no effect with memory = 0; raise the memory, or leave the key out"));
    }
  }

  private int mostFirms(Part part) {
    return cellsOf(part).mapToInt(cell -> cell.market().firms()).max().orElse(StageGame.MAX_FIRMS);
  }

  private Stream<Cell> cellsOf(Part part) {
    return byPart.getOrDefault(part.name(), List.of()).stream();
  }

  /** One series for each combination of everything but the costs. */
  private void add(Part part, String plainName) {
    List<Settings> learnings =
        Threads.map(part.learning().combinations(), each -> Defaults.withStart(each, part::writes));
    Collection<List<Marketplace>> groups = marketsByAllButCosts(part);
    // Lists of costs can change the number of firms without a sweep of that key.
    boolean nameFirms =
        !part.market().sweeps(MarketKeys.FIRMS.name())
            && groups.stream()
                    .map(markets -> markets.getFirst().settings())
                    .map(settings -> settings.values().get(MarketKeys.FIRMS.name()))
                    .distinct()
                    .count()
                > 1;
    List<Plan> plans =
        groups.stream()
            .flatMap(markets -> learnings.stream().map(learning -> new Plan(markets, learning)))
            .toList();
    Set<Series> added = new HashSet<>();
    for (Draft draft : Threads.map(plans, plan -> draft(part, plan, nameFirms))) {
      draft.cells().refusals().forEach(bad -> refuseLearning(part, bad));
      List<Cell> members = draft.cells().built();
      if (members.isEmpty()) {
        continue;
      }
      Cell first = members.getFirst();
      note(part, first);
      Series next =
          new Series(
              draft.label().isEmpty() ? plainName : draft.label(),
              part.name(),
              members.stream().map(this::place).distinct().toList());
      // A sweep of a key that has no effect here brings the same series up again.
      if (added.add(next)
          || first.limited().keySet().stream()
              .noneMatch(key -> part.sweeps(key) && !first.uses(key))) {
        series.add(new Series(unique(next.name()), next.part(), next.cells()));
        byPart.computeIfAbsent(part.name(), _ -> new ArrayList<>()).addAll(members);
      }
    }
  }

  private Draft draft(Part part, Plan plan, boolean nameFirms) {
    Attempt<Cell> members =
        Attempt.of(plan.markets(), each -> defaults.cell(each, plan.learning(), part::writes));
    if (members.built().isEmpty()) {
      return new Draft("", members);
    }
    Cell first = members.built().getFirst();
    String label = part.label(first.usedMarketSettings(), first.used(plan.learning()));
    int firms = plan.markets().getFirst().market().firms();
    return new Draft(nameFirms ? (label + " firms=" + firms).strip() : label, members);
  }

  private Collection<List<Marketplace>> marketsByAllButCosts(Part part) {
    // A grid that the study leaves out moves with the costs.
    String[] ungrouped =
        type.keys().stream()
            .filter(
                key ->
                    key.name().equals(MarketType.COSTS)
                        || (key.follows().isPresent() && !part.writes(key.name())))
            .map(Key::name)
            .toArray(String[]::new);
    Map<Settings, List<Marketplace>> groups = new LinkedHashMap<>();
    for (Attempt<Marketplace> attempt :
        Threads.map(
            part.market().combinations(), each -> Attempt.of(List.of(each), this::market))) {
      attempt.refusals().forEach(bad -> refuseMarket(part, bad));
      for (Marketplace built : attempt.built()) {
        groups
            .computeIfAbsent(built.settings().without(ungrouped), _ -> new ArrayList<>())
            .add(built);
      }
    }
    if (groups.isEmpty()) {
      // No market could be built, but the learning can still be checked against the default one.
      return List.of(List.of(market(type.defaults())));
    }
    return groups.values();
  }

  private Marketplace market(Settings settings) {
    return Marketplace.create(type, settings);
  }

  private void refuseMarket(Part part, BadSetting bad) {
    if (!part.market().broken(type.keys().stream().map(Key::name).toList())) {
      report(part, bad);
    }
  }

  private void refuseLearning(Part part, BadSetting bad) {
    String upperEnd =
        bad.key().replace(QLearningKeys.INITIAL_LOW.name(), QLearningKeys.INITIAL_HIGH.name());
    if (!part.learning().broken(List.of(SightKeys.MEMORY.name(), bad.key(), upperEnd))) {
      report(part, bad);
    }
  }

  /** A cell's place in the study, which adds it unless an equal one is there. */
  private int place(Cell cell) {
    int index = indexes.computeIfAbsent(cell.digest(), _ -> cells.size());
    if (index == cells.size()) {
      cells.add(cell);
    }
    return index;
  }

  private void note(Part part, Cell cell) {
    for (Settings settings : List.of(cell.marketSettings(), cell.learningSettings())) {
      for (String key : settings.values().keySet()) {
        if (part.writes(key)) {
          effects.merge(new Use(part.writtenAt(key), key), cell.effect(key), Key.Effect::or);
        }
      }
    }
  }

  /** One message for a key, however many cells it spoils. */
  private void report(Part part, BadSetting bad) {
    int line = part.line(bad.key());
    if (reported.add(line + bad.key())) {
      mistakes.add(line, bad.key(), String.valueOf(bad.getMessage()));
    }
  }

  /** Two grids can have the same short text. */
  private String unique(String name) {
    return names.add(name) ? name : name + " #" + (series.size() + 1);
  }
}
