package spoils.measure;

import static java.util.Objects.requireNonNull;
import static spoils.measure.Measure.Kind.AT_MEAN;
import static spoils.measure.Measure.Kind.FRACTION;
import static spoils.measure.Measure.Kind.GAIN;
import static spoils.measure.Measure.Kind.NUMBER;
import static spoils.measure.Measure.Use.CELLS;
import static spoils.measure.Measure.Use.DISTANCES;
import static spoils.measure.Measure.Use.MAIN;
import static spoils.measure.Measure.Use.OUTCOMES;
import static spoils.measure.Measure.Use.PERCENTILES;
import static spoils.measure.Measure.Use.PUNISHMENT;
import static spoils.measure.Measure.Use.RUNS;
import static spoils.measure.Measure.Use.SHOCKS;
import static spoils.measure.Measure.ofBenchmarks;
import static spoils.measure.Measure.ofRun;
import static spoils.measure.Measure.ofTrade;
import static spoils.measure.Measure.share;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.Trade;
import spoils.measure.Measure.Kind;
import spoils.measure.Measure.Use;

/** Every measure, declared once. Columns and panels come in the order of this file. */
public final class Measures {
  /** A measure that each firm has. */
  public record PerFirm(List<Measure> firms) {
    public Measure of(int firm) {
      return firms.get(firm);
    }
  }

  /** Which firms gain from one deviation in one phase, and the total quantity in such runs. */
  public record Deviators(
      Measure none,
      PerFirm only,
      Measure several,
      Measure quantityIfNone,
      Measure quantityIfSome) {}

  /** Each measure, with the firms that a market needs to have it. */
  private static final Map<Measure, Integer> ALL = new LinkedHashMap<>();

  private static final List<StoredValue> STORED = new ArrayList<>();

  // The market.

  public static final Measure PROFIT_GAIN =
      add(
          ofBenchmarks("profit_gain", "Profit gain Δ", GAIN, ProfitGain::pooled)
              .headed("Profit gain Δ")
              .alsoIn(MAIN, SHOCKS, PERCENTILES));

  public static final Measure MARKET_PRICE =
      add(
          stored("market_price", "Market price", end -> end.play().mean().marketPrice())
              .predicting(Trade::marketPrice)
              .where(Measures::hasGoods)
              .alsoIn(MAIN, SHOCKS));

  public static final Measure TOTAL_QUANTITY =
      add(
          ofTrade("total_quantity", "Total quantity", NUMBER, Trade::totalQuantity)
              .where(Measures::hasGoods)
              .alsoIn(MAIN, SHOCKS, DISTANCES, PERCENTILES));

  public static final Measure CONSUMER_SURPLUS =
      add(
          ofTrade("consumer_surplus", "Consumer surplus", NUMBER, Trade::consumerSurplus)
              .alsoIn(MAIN, DISTANCES, OUTCOMES)
              .notIn(RUNS));

  public static final Measure PRODUCER_SURPLUS =
      add(
          ofTrade("producer_surplus", "Total profit", Kind.PROFIT, Trade::producerSurplus)
              .alsoIn(MAIN, SHOCKS, DISTANCES));

  public static final Measure TOTAL_SURPLUS =
      add(
          ofTrade("total_surplus", "Total surplus", NUMBER, Trade::totalSurplus)
              .alsoIn(DISTANCES)
              .notIn(RUNS));

  public static final Measure CONSUMER_SURPLUS_AT_MEAN = add(atMean(CONSUMER_SURPLUS, _ -> 0));

  public static final Measure TOTAL_SURPLUS_AT_MEAN =
      add(atMean(TOTAL_SURPLUS, Trade::producerSurplus));

  static {
    add(
        ofTrade("consumer_surplus_per_period", "Consumer surplus", NUMBER, Trade::consumerSurplus)
            .alsoIn(SHOCKS)
            .notIn(Use.THEORY));
  }

  // Each firm.

  public static final PerFirm PRICE =
      addEach(
          firm ->
              ofTrade("price_N", "Price of firm N", NUMBER, trade -> trade.price(firm))
                  .alsoIn(SHOCKS, PERCENTILES));

  public static final PerFirm QUANTITY =
      addEach(
          firm ->
              ofTrade("quantity_N", "Quantity of firm N", NUMBER, trade -> trade.quantity(firm))
                  .where(Measures::hasGoods)
                  .alsoIn(SHOCKS));

  /** Words have no mean. */
  public static final PerFirm ACTION =
      addEach(
          firm ->
              ofTrade(
                      "action_N",
                      "Action of firm N",
                      NUMBER,
                      trade -> Market.Choice.ACTION.level(trade, firm))
                  .where(
                      market ->
                          !hasGoods(market) && firm < market.firms() && !market.grid(firm).named())
                  .alsoIn(SHOCKS));

  public static final PerFirm PROFIT =
      addEach(
          firm ->
              ofTrade("profit_N", "Profit of firm N", Kind.PROFIT, trade -> trade.profit(firm))
                  .alsoIn(MAIN, SHOCKS, PERCENTILES));

  public static final PerFirm PROFIT_SHARE =
      addEach(
          firm ->
              ofBenchmarks(
                  "profit_share_N",
                  "Profit share of firm N",
                  FRACTION,
                  (gains, trade) -> gains.share(firm, trade)));

  public static final PerFirm PROFIT_OVER_NASH =
      addEach(
          firm ->
              ofBenchmarks(
                  "profit_over_nash_N",
                  "Profit of firm N over Nash's",
                  NUMBER,
                  (gains, trade) -> gains.overNash(firm, trade)));

  public static final PerFirm OWN_GAIN =
      addEach(
          firm ->
              ofBenchmarks(
                  "profit_gain_N", "Δ of firm N", GAIN, (gains, trade) -> gains.own(firm, trade)));

  static {
    add(
        ofBenchmarks("profit_gain_firm_mean", "Mean of the firms' Δ", GAIN, ProfitGain::firmMean)
            .notIn(RUNS));
  }

  // What firms forgo in the last periods of actual play.
  public static final Measure REGRET =
      add(
          ofRun("regret", "Mean regret of the learners", Measures::meanRegret)
              .alsoIn(MAIN, OUTCOMES));
  public static final PerFirm OWN_REGRET =
      addEach(firm -> ofRun("regret_N", "Regret of firm N", run -> run.regret(firm)));

  // The tests of collusion, with what shows punishment best in front.

  /** A difference of levels, which says nothing if those are codes. */
  public static final Measure RIVAL_RESPONSE =
      addOfDeviation(
          "rival_response",
          "Rivals' response to a deviation",
          Deviation::rivalResponse,
          market -> !market.named());

  public static final Measure DEVIATION_LOSS =
      addOfDeviation("deviation_loss", "Later loss from a deviation", Deviation::loss, _ -> true);

  public static final Measure DEVIATION_GAIN =
      addOfDeviation("deviation_gain", "First gain from a deviation", Deviation::gain, _ -> true);

  public static final Measure DEVIATION_PAYS =
      addOfDeviation(
          "deviation_pays", "Share of periods where it pays", Deviation::pays, _ -> true);

  public static final Measure SHARE_EQUILIBRIUM_ON_PATH =
      add(
          share(
                  "equilibrium_on_path",
                  "Share of runs in equilibrium",
                  RunResult::tested,
                  run -> run.everyLearner(FirmResult::optimalOnPath))
              .headed("Equilibrium share")
              .alsoIn(MAIN, OUTCOMES));

  public static final Measure SHARE_EQUILIBRIUM_BEST_RESPONSE =
      add(
          share(
                  "best_response",
                  "Share of runs with best responses",
                  run -> run.everyLearner(FirmResult::testedInEveryState),
                  run -> run.everyLearner(FirmResult::optimal))
              .inRunsAs("equilibrium_best_response"));

  public static final PerFirm VALUE_LEFT =
      addEach(
          firm ->
              ofRun(
                  "value_left_N", "Value that firm N forgoes", run -> run.firm(firm).valueLeft()));

  public static final PerFirm PUNISHMENT_LENGTH =
      addEach(
          firm ->
              ofRun(
                  "punishment_length_N",
                  "Periods to return after firm N deviates",
                  run -> when(run.firm(firm).returns(), run.firm(firm).periodsToReturn())));

  public static final PerFirm RETURNS =
      addEach(
          firm ->
              share(
                  "returns_N",
                  "Share of runs that return after firm N deviates",
                  run -> run.hasCycle() && run.firm(firm).impulse().exists(),
                  run -> run.firm(firm).returns()));

  private static final Map<DeviationRule, Deviators> DEVIATORS = new EnumMap<>(DeviationRule.class);

  static {
    Stream.of(DeviationRule.values()).forEach(rule -> DEVIATORS.put(rule, addDeviators(rule)));
  }

  // How runs end.

  public static final Measure SHARE_CONVERGED =
      add(
          share(
              "converged",
              "Share of runs that converge",
              RunResult::hasPolicies,
              RunResult::converged));

  public static final Measure PERIODS =
      add(ofRun("periods", "Periods", run -> (double) run.periods()).alsoIn(OUTCOMES));

  public static final Measure CYCLE_LENGTH =
      add(
          ofRun(
              "cycle_length",
              "Length of the cycle",
              run -> when(run.hasCycle(), run.cycleLength())));

  public static final Measure SHARE_CYCLE_1 = addCycles("1", length -> length == 1);

  static {
    addCycles("2", length -> length == 2);
    addCycles("3_or_more", length -> length >= 3);
    STORED.addAll(
        List.of(
            StoredValue.EXPECTED_IMPULSE,
            StoredValue.COMBINATIONS,
            StoredValue.BY_SHOCK,
            StoredValue.REGRET));
  }

  private Measures() {}

  /** Those of a use that belong to no one firm. */
  public static List<Measure> of(Use use) {
    return ALL.entrySet().stream()
        .filter(each -> each.getValue() == 0 && each.getKey().isIn(use))
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * Those of a use for which some markets of one type have a column. It may be empty in them, as a
   * payoff table's quantities are.
   */
  public static List<Measure> of(Use use, List<Market> markets) {
    int firms = markets.stream().mapToInt(Market::firms).max().orElseThrow();
    return ALL.keySet().stream()
        .filter(each -> each.isIn(use) && ALL.getOrDefault(each, 0) <= firms)
        .filter(each -> !ACTION.firms().contains(each) || !hasGoods(markets.getFirst()))
        .filter(each -> each.kind() != AT_MEAN || markets.stream().anyMatch(each::appliesTo))
        .toList();
  }

  /** Those of a use that have a value in each run of a market. */
  public static List<Measure> ofRuns(Use use, Market market) {
    return ALL.keySet().stream()
        .filter(each -> each.isIn(use) && each.kind() != AT_MEAN && each.appliesTo(market))
        .toList();
  }

  public static Optional<Measure> named(String key) {
    return ALL.keySet().stream().filter(each -> each.key().equals(key)).findFirst();
  }

  /** The quantity, the price or the action, whichever firms set. */
  public static Measure level(Market.Choice choice, int firm) {
    return switch (choice) {
      case QUANTITY -> QUANTITY.of(firm);
      case PRICE -> PRICE.of(firm);
      case ACTION -> ACTION.of(firm);
    };
  }

  public static Deviators deviators(DeviationRule rule) {
    return requireNonNull(DEVIATORS.get(rule));
  }

  /** All that is stored of a run under a name. */
  public static List<StoredValue> storedValues() {
    return Collections.unmodifiableList(STORED);
  }

  private static Measure add(Measure measure) {
    ALL.put(measure, 0);
    return measure;
  }

  private static PerFirm addEach(IntFunction<Measure> declaration) {
    List<Measure> firms =
        IntStream.range(0, MarketKeys.FIRST_FIRMS)
            .mapToObj(firm -> declaration.apply(firm).ofFirm(firm))
            .toList();
    firms.forEach(measure -> ALL.put(measure, firms.indexOf(measure) + 1));
    return new PerFirm(firms);
  }

  /** One that needs more than a run's result has otherwise. Older runs get it from a replay. */
  private static Measure stored(String key, String label, ToDoubleFunction<RunEnd> value) {
    STORED.add(
        new StoredValue(
            key, StoredValue.Runs.ALL, _ -> 1, end -> new double[] {value.applyAsDouble(end)}));
    return ofRun(key, label, run -> run.named().get(key, 0));
  }

  /**
   * A stored number of each firm's deviation to its best response. Returns its mean over the firms
   * that have it.
   */
  private static Measure addOfDeviation(
      String key, String label, ToDoubleFunction<Deviation> number, Predicate<Market> applies) {
    STORED.add(
        new StoredValue(
            key,
            StoredValue.Runs.ALL,
            Market::firms,
            end -> end.deviations().stream().mapToDouble(number).toArray()));
    Measure mean =
        add(
            ofRun(key, label, run -> run.named().mean(key))
                .where(applies)
                .alsoIn(MAIN, PUNISHMENT));
    addEach(
        firm ->
            ofRun(key + "_N", label + ", firm N", run -> run.named().get(key, firm))
                .where(applies));
    return mean;
  }

  /**
   * The reading of Martin et al. in a Cournot market: the surplus that the mean quantity would
   * give.
   */
  private static Measure atMean(Measure mean, ToDoubleFunction<Trade> beyondConsumers) {
    return ofBenchmarks(
            mean.key() + "_at_mean",
            mean.label(),
            AT_MEAN,
            (gains, trade) ->
                gains.market().surplusAt(trade.totalQuantity())
                    + beyondConsumers.applyAsDouble(trade))
        .headed(mean.heading())
        .where(market -> !Double.isNaN(market.surplusAt(0)))
        .alsoIn(Use.THEORY, DISTANCES)
        .notIn(RUNS);
  }

  private static Deviators addDeviators(DeviationRule rule) {
    String suffix = rule.suffix();
    Predicate<RunResult> tested = RunResult::testedInOnePhase;
    IntFunction<Predicate<RunResult>> testedFirm =
        firm -> tested.and(run -> run.firm(firm).tested());
    Predicate<RunResult> none = run -> rule.deviators(run) == 0;
    BiFunction<String, Predicate<RunResult>, Measure> quantity =
        (key, among) ->
            add(
                ofRun(
                        key + suffix,
                        "Total quantity",
                        run ->
                            when(tested.test(run) && among.test(run), run.mean().totalQuantity()))
                    .where(Measures::hasGoods)
                    .notIn(RUNS));
    addEach(
        firm ->
            share(
                    "deviates" + suffix + "_N",
                    "Whether firm N gains",
                    testedFirm.apply(firm),
                    run -> rule.pays(run.firm(firm)))
                .notIn(CELLS));
    return new Deviators(
        add(share("neither_deviates" + suffix, "No firm gains", tested, none).notIn(RUNS)),
        addEach(
            firm ->
                share(
                        "only_N_deviates" + suffix,
                        "Only firm N gains",
                        testedFirm.apply(firm),
                        run -> rule.deviators(run) == 1 && rule.pays(run.firm(firm)))
                    .notIn(RUNS)),
        add(
            share(
                    "both_deviate" + suffix,
                    "Several firms gain",
                    tested,
                    run -> rule.deviators(run) > 1)
                .notIn(RUNS)),
        quantity.apply("quantity_neither_deviates", none),
        quantity.apply("quantity_some_deviate", none.negate()));
  }

  private static Measure addCycles(String length, IntPredicate counts) {
    return add(
        share(
                "cycle_" + length,
                "Share of runs with a cycle of " + length.replace('_', ' '),
                RunResult::hasCycle,
                run -> counts.test(run.cycleLength()))
            .notIn(RUNS));
  }

  private static double meanRegret(RunResult run) {
    double sum = 0;
    int learners = 0;
    for (int firm = 0; firm < run.firms().size(); firm++) {
      if (!run.firm(firm).followsRule()) {
        sum += run.regret(firm);
        learners++;
      }
    }
    return sum / learners;
  }

  /** False for a payoff table. */
  private static boolean hasGoods(Market market) {
    return market.choice() != Market.Choice.ACTION;
  }

  private static double when(boolean applies, double value) {
    return applies ? value : Double.NaN;
  }
}
