package spoils.market.rules;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.kernel.Dynamics;
import spoils.kernel.Dynamics.Trait;
import spoils.kernel.Noise;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.market.Reads;
import spoils.market.Variables;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;

/**
 * A market with all that its table lays over it: the rule, the variables and the noise. Cells that
 * differ only in their learning share one, and so may threads.
 */
public final class Marketplace {
  private final Scope scope;
  private final Optional<Regulation> written;

  /** That rule, unless it never binds. */
  private final Optional<Regulation> rule;

  private final List<Motion> motions;
  private final Optional<ProfitNoise> noise;
  private final Map<List<Signal>, Observed> observed = new ConcurrentHashMap<>();

  /** Throws {@link BadSetting} for a mistake in a formula. */
  private Marketplace(MarketType type, Settings given, Market market) {
    Settings settings = type.normalise(given);
    scope = new Scope(type, settings, market, Variables.in(settings));
    variables().checkAgainst(scope.parameters().stream().map(Key::name).toList());
    written = Regulation.of(scope);
    rule = written.filter(Regulation::mayBind);
    motions = variables().all().stream().map(each -> new Motion(scope, each)).toList();
    noise = ProfitNoise.of(scope);
  }

  /** That of a new study. Throws {@link BadSetting} if it is not worth playing. */
  public static Marketplace create(MarketType type, Settings settings) {
    return new Marketplace(type, settings, type.create(settings));
  }

  /** That of stored results, which no later rule may refuse. */
  public static Marketplace restore(MarketType type, Settings settings) {
    return new Marketplace(type, settings, type.restore(settings));
  }

  public MarketType type() {
    return scope.type();
  }

  /** The market's keys, normalised. */
  public Settings settings() {
    return scope.settings();
  }

  public Market market() {
    return scope.market();
  }

  public Variables variables() {
    return scope.variables();
  }

  /** Whether the study gives some firm a rule, even one that never binds. */
  public boolean hasRule() {
    return written.isPresent();
  }

  /** Whether a firm may play something else than it chose. */
  public boolean ruleBinds() {
    return rule.isPresent();
  }

  /** Whether a rule binds, and the firms do not all take theirs from one key. */
  public boolean rulesDiffer() {
    return ruleBinds()
        && IntStream.range(0, market().firms())
                .mapToObj(firm -> Regulation.keyOf(settings(), firm))
                .distinct()
                .count()
            > 1;
  }

  public boolean hasNoise() {
    return noise.isPresent();
  }

  /** Whether the market's own formulas use a parameter, or the variable that has these values. */
  private boolean marketNames(Key key) {
    return type().hasFormulas() && market().whyIdle(key.name()).isEmpty();
  }

  /** The settings that its benchmarks depend on. */
  public Settings benchmarkSettings() {
    boolean keepsState =
        type().keys().stream()
            .anyMatch(
                key ->
                    key.shape() == Key.Shape.GRID
                        && key.is(Key.Trait.STATE)
                        && settings().has(key)
                        && marketNames(key));
    return settings()
        .without(
            type().keys().stream()
                .filter(
                    key ->
                        MarketKeys.DYNAMICS.contains(key)
                            || key.is(Key.Trait.RULE)
                            || (key.is(Key.Trait.STATE) && !keepsState)
                            || (key.is(Key.Trait.PARAMETER) && !marketNames(key)))
                .map(Key::name)
                .toList());
  }

  /** Throws {@link BadSetting} if a formula has no value in some outcome. It is asked last. */
  public void checkOutcomes() {
    market().checkOutcomes();
    rule.ifPresent(Regulation::checkOutcomes);
    moving().forEach(Motion::checkOutcomes);
    noise.ifPresent(ProfitNoise::checkOutcomes);
    observed.values().forEach(each -> each.signals.ifPresent(Signals::checkOutcomes));
  }

  private List<Motion> moving() {
    return motions.stream().filter(Motion::moves).toList();
  }

  /** Whether it is more than a game that is repeated, whatever the firms remember. */
  public boolean isDynamic() {
    return ruleBinds()
        || variables().count() > 1
        || market().reads().any()
        || noise.stream().anyMatch(each -> each.formulas().reads().any());
  }

  /** It with each firm's signal. Throws {@link BadSetting} for a mistake in one. */
  public Observed observedBy(List<Signal> firms) {
    return observed.computeIfAbsent(firms, Observed::new);
  }

  /** A marketplace and what its firms remember of it, which is all that makes the kernel's game. */
  public final class Observed {
    private final Optional<Signals> signals;
    private final Dynamics dynamics;

    private Observed(List<Signal> firms) {
      signals =
          firms.stream().allMatch(Signal.NONE::equals)
              ? Optional.empty()
              : Optional.of(new Signals(scope, firms));
      dynamics = isDynamic() || signals.isPresent() ? dynamics() : Dynamics.NONE;
    }

    public Marketplace place() {
      return Marketplace.this;
    }

    /** Empty if no firm has formulas for what it remembers. */
    public Optional<Signals> signals() {
      return signals;
    }

    /** The formulas of the rule that binds, of the variables that move, and of the signals. */
    private Stream<PeriodFormulas> laws() {
      return Stream.of(
              rule.stream().map(Regulation::formulas),
              moving().stream().map(Motion::formulas),
              signals.stream().map(Signals::formulas))
          .flatMap(some -> some);
    }

    /** Those, and the noise. */
    private Stream<PeriodFormulas> acting() {
      return Stream.concat(laws(), noise.stream().map(ProfitNoise::formulas));
    }

    private Dynamics.Builder builder(Optional<Signals> remembered) {
      List<Motion> moving = moving();
      Dynamics.Builder builder = Dynamics.builder(() -> new FormulaLaws(rule, moving, remembered));
      variables().moving().forEach(each -> builder.variable(each.values().size(), each.seen()));
      if (ruleBinds()) {
        builder.with(Trait.RULED);
      }
      if (acting().map(PeriodFormulas::reads).reduce(market().reads(), Reads::and).last()) {
        builder.with(Trait.READS_LAST);
      }
      return builder;
    }

    private Dynamics dynamics() {
      Dynamics.Builder builder = builder(signals);
      signals.ifPresent(
          each -> builder.signals(IntStream.range(0, market().firms()).map(each::count).toArray()));
      if (laws().noneMatch(PeriodFormulas::readsShock)) {
        builder.with(Trait.IGNORES_SHOCK);
      }
      if (signals.stream().noneMatch(each -> each.formulas().reads().any())) {
        builder.with(Trait.SIGNALS_IGNORE_SITUATION);
      }
      if (market().reads().any()) {
        builder.paying(market().form().orElseThrow());
      }
      return builder.build();
    }

    /** Any table of it is built when first needed. */
    public StageGame game(boolean priceObserved) {
      OptionalDouble persistence =
          settings().has(MarketKeys.PERSISTENCE)
              ? OptionalDouble.of(settings().number(MarketKeys.PERSISTENCE))
              : OptionalDouble.empty();
      // With dynamics, the price is a signal like any other.
      return market()
          .game(priceObserved && dynamics.equals(Dynamics.NONE), persistence)
          .under(dynamics);
    }

    public Optional<Noise> noise() {
      Supplier<Dynamics.Builder> unsignalled = () -> builder(Optional.empty());
      return noise.map(each -> each.forKernel(Optional.of(unsignalled).filter(_ -> isDynamic())));
    }

    /** What completes "has no effect …", for a key of the market that has none. */
    public Optional<String> whyIdle(Key key) {
      if (key.is(Key.Trait.RULE)) {
        return Optional.of("as no firm takes its rule from it; leave the key out")
            .filter(
                _ ->
                    IntStream.range(0, market().firms())
                        .noneMatch(firm -> Regulation.keyOf(settings(), firm).equals(key.name())));
      }
      Stream<PeriodFormulas> all =
          Stream.of(
                  acting(),
                  written.stream().map(Regulation::formulas),
                  motions.stream().map(Motion::formulas))
              .flatMap(some -> some);
      if (key.is(Key.Trait.STATE) || all.anyMatch(each -> each.names(key))) {
        return Optional.empty();
      }
      return key.is(Key.Trait.PARAMETER) && !type().hasFormulas()
          ? Optional.of("as no formula uses it; use it in one, or leave the key out")
          : market().whyIdle(key.name());
    }

    /**
     * Whether a key only serves a rule that never binds, or a variable with one value. Play is then
     * as without it.
     */
    public boolean isInert(Key key) {
      if (key.is(Key.Trait.RULE)) {
        return !ruleBinds();
      }
      if (key.is(Key.Trait.STATE)) {
        Variables.Variable variable = variables().of(key.name());
        return variable.values().size() == 1
            && !(key.name().equals(variable.valuesKey()) && isNamed(key));
      }
      return key.is(Key.Trait.PARAMETER) && !isNamed(key);
    }

    private boolean isNamed(Key key) {
      return marketNames(key) || acting().anyMatch(each -> each.names(key));
    }
  }
}
