package spoils.outcome;

import java.util.Locale;

/**
 * A number that each run gives and each cell averages. A run gives NaN where the measure does not
 * apply to it, and is then left out of the mean. A share is the mean of ones and zeros.
 */
public enum Measure {
  PERIODS,
  CYCLE_LENGTH,
  QUANTITY_1,
  QUANTITY_2,
  TOTAL_QUANTITY,
  PRICE_1,
  PRICE_2,
  PROFIT_1,
  PROFIT_2,
  PRODUCER_SURPLUS,
  CONSUMER_SURPLUS_PER_PERIOD,
  PROFIT_GAIN,
  PROFIT_GAIN_1,
  PROFIT_GAIN_2,
  PROFIT_GAIN_FIRM_MEAN,
  VALUE_LEFT_1,
  VALUE_LEFT_2,
  PUNISHMENT_LENGTH_1,
  PUNISHMENT_LENGTH_2,
  TOTAL_QUANTITY_NEITHER_DEVIATES,
  TOTAL_QUANTITY_SOME_DEVIATE,
  TOTAL_QUANTITY_NEITHER_DEVIATES_Q,
  TOTAL_QUANTITY_SOME_DEVIATE_Q,
  SHARE_CONVERGED,
  SHARE_CYCLE_1,
  SHARE_CYCLE_2,
  SHARE_CYCLE_3_OR_MORE,
  SHARE_NEITHER_DEVIATES,
  SHARE_ONLY_1_DEVIATES,
  SHARE_ONLY_2_DEVIATES,
  SHARE_BOTH_DEVIATE,
  SHARE_NEITHER_DEVIATES_Q,
  SHARE_ONLY_1_DEVIATES_Q,
  SHARE_ONLY_2_DEVIATES_Q,
  SHARE_BOTH_DEVIATE_Q,
  SHARE_EQUILIBRIUM_ON_PATH,
  SHARE_EQUILIBRIUM_BEST_RESPONSE,
  SHARE_RETURNS_1,
  SHARE_RETURNS_2;

  /** Its column in CSV files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isShare() {
    return name().startsWith("SHARE_");
  }

  public double of(Outcome run, ProfitGain gains) {
    FirmOutcome first = run.first();
    FirmOutcome second = run.second();
    boolean deviates = first.bestResponsePays() || second.bestResponsePays();
    boolean deviatesByQ = first.qValuePays() || second.qValuePays();
    return switch (this) {
      case PERIODS -> (double) run.periods();
      case CYCLE_LENGTH -> run.cycleLength();
      case QUANTITY_1 -> run.mean().quantity1();
      case QUANTITY_2 -> run.mean().quantity2();
      case TOTAL_QUANTITY -> run.mean().totalQuantity();
      case PRICE_1 -> run.mean().price1();
      case PRICE_2 -> run.mean().price2();
      case PROFIT_1 -> run.mean().profit1();
      case PROFIT_2 -> run.mean().profit2();
      case PRODUCER_SURPLUS -> run.mean().producerSurplus();
      case CONSUMER_SURPLUS_PER_PERIOD -> run.mean().consumerSurplus();
      case PROFIT_GAIN -> gains.pooled(run.mean());
      case PROFIT_GAIN_1 -> gains.own(0, run.mean());
      case PROFIT_GAIN_2 -> gains.own(1, run.mean());
      case PROFIT_GAIN_FIRM_MEAN -> (gains.own(0, run.mean()) + gains.own(1, run.mean())) / 2;
      case VALUE_LEFT_1 -> first.valueLeft();
      case VALUE_LEFT_2 -> second.valueLeft();
      case PUNISHMENT_LENGTH_1 -> when(first.returns(), first.punishment());
      case PUNISHMENT_LENGTH_2 -> when(second.returns(), second.punishment());
      case TOTAL_QUANTITY_NEITHER_DEVIATES -> when(!deviates, run.mean().totalQuantity());
      case TOTAL_QUANTITY_SOME_DEVIATE -> when(deviates, run.mean().totalQuantity());
      case TOTAL_QUANTITY_NEITHER_DEVIATES_Q -> when(!deviatesByQ, run.mean().totalQuantity());
      case TOTAL_QUANTITY_SOME_DEVIATE_Q -> when(deviatesByQ, run.mean().totalQuantity());
      case SHARE_CONVERGED -> one(run.converged());
      case SHARE_CYCLE_1 -> one(run.cycleLength() == 1);
      case SHARE_CYCLE_2 -> one(run.cycleLength() == 2);
      case SHARE_CYCLE_3_OR_MORE -> one(run.cycleLength() >= 3);
      case SHARE_NEITHER_DEVIATES -> one(!deviates);
      case SHARE_ONLY_1_DEVIATES -> one(deviates && !second.bestResponsePays());
      case SHARE_ONLY_2_DEVIATES -> one(deviates && !first.bestResponsePays());
      case SHARE_BOTH_DEVIATE -> one(first.bestResponsePays() && second.bestResponsePays());
      case SHARE_NEITHER_DEVIATES_Q -> one(!deviatesByQ);
      case SHARE_ONLY_1_DEVIATES_Q -> one(deviatesByQ && !second.qValuePays());
      case SHARE_ONLY_2_DEVIATES_Q -> one(deviatesByQ && !first.qValuePays());
      case SHARE_BOTH_DEVIATE_Q -> one(first.qValuePays() && second.qValuePays());
      case SHARE_EQUILIBRIUM_ON_PATH -> one(first.optimalOnPath() && second.optimalOnPath());
      case SHARE_EQUILIBRIUM_BEST_RESPONSE -> one(first.optimal() && second.optimal());
      case SHARE_RETURNS_1 -> one(first.returns());
      case SHARE_RETURNS_2 -> one(second.returns());
    };
  }

  private static double one(boolean holds) {
    return holds ? 1 : 0;
  }

  private static double when(boolean applies, double value) {
    return applies ? value : Double.NaN;
  }
}
