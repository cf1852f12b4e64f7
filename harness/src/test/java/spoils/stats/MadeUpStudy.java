package spoils.stats;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleBiFunction;
import spoils.market.Trade;
import spoils.measure.FirmResult;
import spoils.measure.Impulse;
import spoils.measure.Measures;
import spoils.measure.NamedValues;
import spoils.measure.Run;
import spoils.measure.RunResult;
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
        (cell, run) -> Map.of(Measures.MARKET_PRICE.key(), new double[] {prices[cell][run]}));
  }

  public static Summary of(
      String keys, int runs, BiFunction<Integer, Integer, Map<String, double[]>> named) {
    return summarise(parse(keys, runs), (cell, run) -> outcome(true, named.apply(cell, run)));
  }

  /** Takes by cell and run whether it converged. */
  public static Summary converging(String keys, int runs, BiPredicate<Integer, Integer> converged) {
    return summarise(
        parse(keys, runs), (cell, run) -> outcome(converged.test(cell, run), Map.of()));
  }

  /** A logit market. */
  public static Study parse(String keys, int runs) {
    return new StudyText("s", "s", "market.type = 'logit'\n" + keys).parse().with(runs, 1);
  }

  /** Takes the price by cell and run. */
  public static Summary priced(Study study, ToDoubleBiFunction<Integer, Integer> price) {
    return summarise(
        study,
        (cell, run) ->
            outcome(
                true,
                Map.of(
                    Measures.MARKET_PRICE.key(), new double[] {price.applyAsDouble(cell, run)})));
  }

  private static Summary summarise(Study study, BiFunction<Integer, Integer, RunResult> outcome) {
    Summariser summariser = new Summariser(study, Detail.FULL);
    for (int slot = 0; slot < study.totalRuns(); slot++) {
      int cell = slot / study.runs();
      int run = slot % study.runs();
      summariser.add(new Run(cell, run, outcome.apply(cell, run), 1));
    }
    return summariser.finish();
  }

  /** So many firms that pass every test. */
  public static List<FirmResult> inEquilibrium(int firms) {
    Impulse flat = new Impulse(new short[firms * Impulse.PERIODS]);
    return Collections.nCopies(
        firms, new FirmResult(false, false, true, true, 0, 0, flat, false, false));
  }

  private static RunResult outcome(boolean converged, Map<String, double[]> named) {
    return new RunResult(
        converged, 1, 1, Trade.filled(2, 0.3), inEquilibrium(2), new NamedValues(named));
  }
}
