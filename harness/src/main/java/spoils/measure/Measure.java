package spoils.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spoils.market.Market;
import spoils.market.Trade;

/**
 * A number that each run gives and each cell averages. A run gives NaN where the measure does not
 * apply to it, and is then left out of the mean. A share is the mean of ones and zeros. Measures
 * with the same key are equal, and the order of their columns is the export's business.
 */
public final class Measure {
  public static final Measure PERIODS = ofRun("periods", run -> (double) run.periods());
  public static final Measure CYCLE_LENGTH =
      ofRun("cycle_length", run -> when(run.hasCycle(), run.cycleLength()));
  public static final Measure TOTAL_QUANTITY =
      ofTrade("total_quantity", Trade::totalQuantity).ofGoods();
  public static final Measure PRODUCER_SURPLUS =
      ofTrade("producer_surplus", Trade::producerSurplus);
  public static final Measure CONSUMER_SURPLUS =
      ofTrade("consumer_surplus", Trade::consumerSurplus);
  public static final Measure TOTAL_SURPLUS = ofTrade("total_surplus", Trade::totalSurplus);
  public static final Measure CONSUMER_SURPLUS_PER_PERIOD =
      ofTrade("consumer_surplus_per_period", Trade::consumerSurplus);
  public static final Measure PROFIT_GAIN =
      new Measure("profit_gain", (run, gain) -> gain.pooled(run.mean()));
  public static final Measure PROFIT_GAIN_FIRM_MEAN =
      new Measure("profit_gain_firm_mean", (run, gain) -> gain.firmMean(run.mean()));
  public static final Measure SHARE_CONVERGED = share("converged", RunResult::converged);
  public static final Measure SHARE_CYCLE_1 = cycleShare("cycle_1", run -> run.cycleLength() == 1);
  public static final Measure SHARE_CYCLE_2 = cycleShare("cycle_2", run -> run.cycleLength() == 2);
  public static final Measure SHARE_CYCLE_3_OR_MORE =
      cycleShare("cycle_3_or_more", run -> run.cycleLength() >= 3);
  public static final Measure SHARE_EQUILIBRIUM_ON_PATH =
      test("equilibrium_on_path", run -> everyLearner(run, FirmResult::optimalOnPath));
  public static final Measure SHARE_EQUILIBRIUM_BEST_RESPONSE =
      test("best_response", run -> everyLearner(run, FirmResult::optimal));

  public static final Measure MARKET_PRICE =
      ofRun("market_price", run -> run.named().get(NamedMeasure.MARKET_PRICE, 0)).ofGoods();

  /** This and the next three are means over the firms that have them. */
  public static final Measure DEVIATION_GAIN = ofDeviation(NamedMeasure.DEVIATION_GAIN);

  public static final Measure DEVIATION_LOSS = ofDeviation(NamedMeasure.DEVIATION_LOSS);
  public static final Measure DEVIATION_PAYS = ofDeviation(NamedMeasure.DEVIATION_PAYS);
  public static final Measure RIVAL_RESPONSE = ofDeviation(NamedMeasure.RIVAL_RESPONSE);

  private static final String SHARE = "share_";

  private final String key;
  private final ToDoubleBiFunction<RunResult, ProfitGain> value;

  private final Predicate<Market> applies;

  private Measure(String key, ToDoubleBiFunction<RunResult, ProfitGain> value) {
    this(key, value, _ -> true);
  }

  private Measure(
      String key, ToDoubleBiFunction<RunResult, ProfitGain> value, Predicate<Market> applies) {
    this.key = key;
    this.value = value;
    this.applies = applies;
  }

  /** Every measure that a market has. */
  public static List<Measure> of(Market market) {
    return Stream.of(all(market.choice(), market.firms()), named(market.firms()))
        .flatMap(List::stream)
        .filter(measure -> measure.appliesTo(market))
        .toList();
  }

  /** The measures of {@link #all(int)}, and the actions if firms play a payoff table. */
  public static List<Measure> all(Market.Choice choice, int firms) {
    return Stream.concat(
            all(firms).stream(), IntStream.range(0, firms).mapToObj(firm -> level(choice, firm)))
        .distinct()
        .toList();
  }

  /** Every measure of a cell with this many firms, but for the {@link #named} ones. */
  public static List<Measure> all(int firms) {
    List<Measure> all =
        new ArrayList<>(
            List.of(
                TOTAL_QUANTITY,
                CONSUMER_SURPLUS,
                PRODUCER_SURPLUS,
                TOTAL_SURPLUS,
                PERIODS,
                CYCLE_LENGTH,
                CONSUMER_SURPLUS_PER_PERIOD,
                PROFIT_GAIN,
                PROFIT_GAIN_FIRM_MEAN,
                SHARE_CONVERGED,
                SHARE_CYCLE_1,
                SHARE_CYCLE_2,
                SHARE_CYCLE_3_OR_MORE,
                SHARE_EQUILIBRIUM_ON_PATH,
                SHARE_EQUILIBRIUM_BEST_RESPONSE));
    for (DeviationRule rule : DeviationRule.values()) {
      all.addAll(
          List.of(
              quantityWhereNoneDeviates(rule),
              quantityWhereSomeDeviate(rule),
              noneDeviates(rule),
              severalDeviate(rule)));
    }
    for (int firm = 0; firm < firms; firm++) {
      all.addAll(perFirm(firm));
      for (DeviationRule rule : DeviationRule.values()) {
        all.add(onlyDeviator(firm, rule));
      }
    }
    for (int firm = 0; firm < firms; firm++) {
      all.add(profitShare(firm));
    }
    return all;
  }

  /** The measures whose columns come last, so add to the end. */
  public static List<Measure> named(int firms) {
    List<Measure> all = new ArrayList<>(List.of(MARKET_PRICE));
    for (NamedMeasure each :
        List.of(
            NamedMeasure.DEVIATION_GAIN,
            NamedMeasure.DEVIATION_LOSS,
            NamedMeasure.DEVIATION_PAYS,
            NamedMeasure.RIVAL_RESPONSE)) {
      IntStream.range(0, firms).forEach(firm -> all.add(ofDeviation(each, firm)));
      all.add(ofDeviation(each));
    }
    IntStream.range(0, firms).forEach(firm -> all.add(profitOverNash(firm)));
    return all;
  }

  /** A number of the {@link Deviation} of one firm. */
  public static Measure ofDeviation(NamedMeasure number, int firm) {
    return ofRun(number.key() + "_" + (firm + 1), run -> run.named().get(number, firm))
        .ofFirm(firm)
        .ofLevelsIf(number);
  }

  private static Measure ofDeviation(NamedMeasure number) {
    return ofRun(number.key(), run -> run.named().mean(number)).ofLevelsIf(number);
  }

  /** What a firm sells and earns, and what its tests find. */
  public static List<Measure> perFirm(int firm) {
    return List.of(
        quantity(firm),
        price(firm),
        profit(firm),
        profitGain(firm),
        valueLeft(firm),
        periodsToReturn(firm),
        returns(firm));
  }

  public static Measure quantity(int firm) {
    return ofTrade("quantity_" + (firm + 1), trade -> trade.quantity(firm)).ofFirm(firm).ofGoods();
  }

  public static Measure price(int firm) {
    return ofTrade("price_" + (firm + 1), trade -> trade.price(firm)).ofFirm(firm);
  }

  /** The quantity, the price or the action, whichever firms set. Words have no mean. */
  public static Measure level(Market.Choice choice, int firm) {
    return new Measure(
        choice.key() + "_" + (firm + 1),
        (run, _) -> choice.level(run.mean(), firm),
        market -> firm < market.firms() && market.name(firm, 0).isEmpty());
  }

  public static Measure profit(int firm) {
    return ofTrade("profit_" + (firm + 1), trade -> trade.profit(firm)).ofFirm(firm);
  }

  /** A firm's share of total profit, in the runs where that is positive. */
  public static Measure profitShare(int firm) {
    return new Measure("profit_share_" + (firm + 1), (run, gain) -> gain.share(firm, run.mean()))
        .ofFirm(firm);
  }

  public static Measure profitGain(int firm) {
    return new Measure("profit_gain_" + (firm + 1), (run, gain) -> gain.own(firm, run.mean()))
        .ofFirm(firm);
  }

  /** A firm's profit as a multiple of its Nash profit. */
  public static Measure profitOverNash(int firm) {
    return new Measure(
            "profit_over_nash_" + (firm + 1), (run, gain) -> gain.overNash(firm, run.mean()))
        .ofFirm(firm);
  }

  public static Measure valueLeft(int firm) {
    return ofRun("value_left_" + (firm + 1), run -> run.firm(firm).valueLeft()).ofFirm(firm);
  }

  public static Measure periodsToReturn(int firm) {
    return ofRun(
            "punishment_length_" + (firm + 1),
            run -> when(run.firm(firm).returns(), run.firm(firm).periodsToReturn()))
        .ofFirm(firm);
  }

  public static Measure returns(int firm) {
    return ofRun(
            SHARE + "returns_" + (firm + 1),
            run ->
                when(
                    run.hasCycle() && run.firm(firm).impulse().exists(),
                    run.firm(firm).returns() ? 1 : 0))
        .ofFirm(firm);
  }

  public static Measure noneDeviates(DeviationRule rule) {
    return onePhase("neither_deviates" + rule.suffix(), run -> rule.deviators(run) == 0);
  }

  public static Measure onlyDeviator(int firm, DeviationRule rule) {
    return ofRun(
            SHARE + "only_" + (firm + 1) + "_deviates" + rule.suffix(),
            run ->
                when(
                    run.testedInOnePhase() && run.firm(firm).tested(),
                    rule.deviators(run) == 1 && rule.pays(run.firm(firm)) ? 1 : 0))
        .ofFirm(firm);
  }

  public static Measure severalDeviate(DeviationRule rule) {
    return onePhase("both_deviate" + rule.suffix(), run -> rule.deviators(run) > 1);
  }

  public static Measure quantityWhereNoneDeviates(DeviationRule rule) {
    return ofRun(
            "quantity_neither_deviates" + rule.suffix(),
            run ->
                when(
                    run.testedInOnePhase() && rule.deviators(run) == 0, run.mean().totalQuantity()))
        .ofGoods();
  }

  public static Measure quantityWhereSomeDeviate(DeviationRule rule) {
    return ofRun(
            "quantity_some_deviate" + rule.suffix(),
            run ->
                when(run.testedInOnePhase() && rule.deviators(run) > 0, run.mean().totalQuantity()))
        .ofGoods();
  }

  /** Its name in CSV files. */
  public String key() {
    return key;
  }

  /** Its name in {@code runs.csv}, where a share is 1 or 0. */
  public String keyOfRun() {
    return equals(SHARE_EQUILIBRIUM_BEST_RESPONSE)
        ? "equilibrium_best_response"
        : key.replaceFirst("^" + SHARE, "");
  }

  public boolean isShare() {
    return key.startsWith(SHARE);
  }

  /** The size of the terms that can cancel in it, whose rounding must not pass for a value. */
  public double scale(ProfitGain gain) {
    if (key.startsWith("profit_gain")) {
      return 1;
    }
    return equals(PRODUCER_SURPLUS) || key.matches("profit_\\d") ? gain.scale() : 0;
  }

  /** False if the market lacks the firm, or is a payoff table and so has no quantities. */
  public boolean appliesTo(Market market) {
    return applies.test(market);
  }

  /** Its value in a run of a market that it {@link #appliesTo}. */
  public double of(RunResult run, ProfitGain gain) {
    return value.applyAsDouble(run, gain);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Measure measure && key.equals(measure.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }

  @Override
  public String toString() {
    return key;
  }

  private Measure ofFirm(int firm) {
    return new Measure(key, value, applies.and(market -> firm < market.firms()));
  }

  /** Rivals respond by a difference of levels, which says nothing if those are codes. */
  private Measure ofLevelsIf(NamedMeasure number) {
    return number == NamedMeasure.RIVAL_RESPONSE
        ? new Measure(key, value, applies.and(market -> !market.named()))
        : this;
  }

  private Measure ofGoods() {
    return new Measure(key, value, applies.and(market -> market.choice() != Market.Choice.ACTION));
  }

  private static Measure ofRun(String key, ToDoubleFunction<RunResult> value) {
    return new Measure(key, (run, _) -> value.applyAsDouble(run));
  }

  private static Measure ofTrade(String key, ToDoubleFunction<Trade> value) {
    return new Measure(key, (run, _) -> value.applyAsDouble(run.mean()));
  }

  private static Measure share(String key, Predicate<RunResult> holds) {
    return new Measure(SHARE + key, (run, _) -> holds.test(run) ? 1 : 0);
  }

  private static Measure cycleShare(String key, Predicate<RunResult> holds) {
    return ofRun(SHARE + key, run -> when(run.hasCycle(), holds.test(run) ? 1 : 0));
  }

  private static Measure test(String key, Predicate<RunResult> passes) {
    return new Measure(SHARE + key, (run, _) -> when(run.tested(), passes.test(run) ? 1 : 0));
  }

  private static Measure onePhase(String key, Predicate<RunResult> passes) {
    return ofRun(SHARE + key, run -> when(run.testedInOnePhase(), passes.test(run) ? 1 : 0));
  }

  private static boolean everyLearner(RunResult run, Predicate<FirmResult> holds) {
    for (FirmResult firm : run.firms()) {
      if (!firm.followsRule() && !holds.test(firm)) {
        return false;
      }
    }
    return true;
  }

  private static double when(boolean applies, double value) {
    return applies ? value : Double.NaN;
  }
}
