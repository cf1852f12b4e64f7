package spoils.summary;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import spoils.market.Trade;
import spoils.outcome.FirmOutcome;
import spoils.outcome.Impulse;
import spoils.outcome.NamedMeasure;
import spoils.outcome.NamedValues;
import spoils.outcome.Outcome;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/** Summaries of runs of two firms in which the market price, and any deviation, are made up. */
public final class MadeUpStudy {
  private MadeUpStudy() {}

  /** Takes the prices by cell and run. */
  public static Summary of(String keys, int runs, double[][] prices) {
    return of(
        keys,
        runs,
        (cell, run) -> Map.of(NamedMeasure.MARKET_PRICE, new double[] {prices[cell][run]}));
  }

  public static Summary of(
      String keys, int runs, BiFunction<Integer, Integer, Map<NamedMeasure, double[]>> named) {
    Study study = new StudyText("s", "s", "market.type = 'logit'\n" + keys).parse().with(runs, 1);
    Summariser summariser = new Summariser(study);
    FirmOutcome firm =
        new FirmOutcome(
            false, false, true, true, 0, 0, new Impulse(new short[2 * Impulse.PERIODS]));
    for (int slot = 0; slot < study.totalRuns(); slot++) {
      NamedValues values = new NamedValues(named.apply(slot / runs, slot % runs));
      summariser.add(new Outcome(true, 1, 1, Trade.filled(2, 0.3), List.of(firm, firm), values), 1);
    }
    return summariser.finish();
  }
}
