package spoils.market.rules;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spoils.formula.Formula;
import spoils.formula.Program;
import spoils.kernel.Laws;
import spoils.kernel.Situation;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.Outcomes;
import spoils.market.rules.PeriodFormulas.Root;
import spoils.settings.Key;
import spoils.settings.Settings;

/** The key {@code played}: the action that takes effect, from the chosen ones. Immutable. */
final class Regulation {
  /** One root for each firm. */
  private final PeriodFormulas formulas;

  private final Levels[] grids;

  /** Each firm's own steps, if none depends on a rival's choice; else none. */
  private final List<Program> own;

  private Regulation(Scope scope, List<Root> roots) {
    formulas = new PeriodFormulas(scope, roots);
    grids = Arrays.stream(scope.market().gridLevels()).map(Levels::new).toArray(Levels[]::new);
    own = formulas.apart(false).orElse(List.of());
  }

  /** None if no firm has a rule. Throws {@link spoils.settings.BadSetting} for a mistake. */
  static Optional<Regulation> of(Scope scope) {
    Settings settings = scope.settings();
    Market market = scope.market();
    List<String> keys =
        IntStream.range(0, market.firms()).mapToObj(firm -> keyOf(settings, firm)).toList();
    if (keys.stream().noneMatch(settings::has)) {
      return Optional.empty();
    }
    Formula free = Formula.parse(market.choice().symbol());
    List<Root> roots =
        IntStream.range(0, keys.size())
            .mapToObj(
                firm -> {
                  String key = keys.get(firm);
                  return new Root(
                      key, settings.has(key) ? settings.get(key).formula() : free, firm);
                })
            .toList();
    return Optional.of(new Regulation(scope, roots));
  }

  /** The key from which a firm would take its rule: its own, or else the shared one. */
  static String keyOf(Settings settings, int firm) {
    String own = Key.suffixed(MarketKeys.PLAYED.name(), firm);
    return settings.has(own) ? own : MarketKeys.PLAYED.name();
  }

  PeriodFormulas formulas() {
    return formulas;
  }

  /** False if it surely leaves every choice as it is. Of too many outcomes, that is not known. */
  boolean mayBind() {
    if (IntStream.range(0, grids.length).allMatch(formulas::isAction)) {
      return false;
    }
    Outcomes outcomes = formulas.outcomes();
    Worker worker = new Worker();
    int[] played = new int[grids.length];
    return !outcomes.few()
        || outcomes.anyMatch(
            (at, shock, chosen) -> {
              worker.apply(at, shock, chosen, played);
              return !Arrays.equals(played, chosen);
            });
  }

  void checkOutcomes() {
    formulas
        .outcomes()
        .check(
            () -> {
              Worker worker = new Worker();
              int[] played = new int[grids.length];
              return (at, shock, chosen) -> worker.apply(at, shock, chosen, played);
            });
  }

  /** Applies it in one thread. */
  final class Worker {
    private final PeriodFormulas.Frame frame = formulas.frame();

    void apply(Situation at, int shock, int[] chosen, int[] played) {
      frame.at(at, shock, chosen);
      for (int firm = 0; firm < played.length; firm++) {
        played[firm] = grids[firm].nearest(frame.value(firm));
      }
    }

    /** See {@link Laws#instead}. */
    int instead(int firm, int choice) {
      return own.isEmpty()
          ? Laws.UNKNOWN
          : grids[firm].nearest(frame.with(firm, own.get(firm), choice, Double.NaN));
    }
  }
}
