package spoils.market.formula;

import static spoils.market.formula.FormulaKeys.MONOPOLY_PROFIT;
import static spoils.market.formula.FormulaKeys.NASH_PROFIT;

import java.util.List;
import java.util.Optional;
import spoils.market.Benchmarks;
import spoils.market.Concept;
import spoils.market.MarketKeys;
import spoils.market.Prediction;
import spoils.market.Trade;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.text.Numbers;

/** Benchmarks that no search finds: the profits that a study gives, or none at all. */
final class GivenBenchmarks {
  static final String WHY_NONE = "profit depends on a state or on the last actions";

  private GivenBenchmarks() {}

  /**
   * Empty if they are to be searched for. Throws {@link BadSetting} if they make no sense.
   *
   * @param situated whether the one-period game changes with the situation
   */
  static Optional<Benchmarks> in(Settings settings, boolean situated) {
    int firms = (int) settings.number(MarketKeys.FIRMS);
    if (!settings.has(NASH_PROFIT) && !settings.has(MONOPOLY_PROFIT)) {
      String why = WHY_NONE + "; for a Δ, give nash_profit and monopoly_profit";
      return Optional.of(
              FormulaTheory.both(
                  Prediction.undefined(Concept.NASH, firms, why),
                  Prediction.undefined(Concept.MONOPOLY, firms, why)))
          .filter(_ -> situated);
    }
    Prediction nash = given(Concept.NASH, NASH_PROFIT, settings);
    Prediction monopoly = given(Concept.MONOPOLY, MONOPOLY_PROFIT, settings);
    if (monopoly.trade().producerSurplus() <= nash.trade().producerSurplus()) {
      throw new BadSetting(
          MONOPOLY_PROFIT.name(),
          "the firms would earn %s together, and %s at Nash; make it more than nash_profit"
              .formatted(
                  Numbers.rounded(monopoly.trade().producerSurplus()),
                  Numbers.rounded(nash.trade().producerSurplus())));
    }
    return Optional.of(FormulaTheory.both(nash, monopoly));
  }

  private static Prediction given(Concept concept, Key key, Settings settings) {
    if (!settings.has(key)) {
      throw new BadSetting(
          key.name(), "is missing; Δ needs a firm's profit both at Nash and at monopoly");
    }
    List<Double> profits = settings.numbers(key.name());
    double[] unknown = Trade.each(profits.size(), _ -> Double.NaN);
    return new Prediction(
        concept,
        new Trade(unknown, unknown, Trade.each(profits.size(), profits::get), Double.NaN),
        "known by each firm's profit alone, as the study gives it");
  }
}
