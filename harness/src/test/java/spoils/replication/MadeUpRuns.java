package spoils.replication;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import spoils.market.Trade;
import spoils.measure.NamedValues;
import spoils.measure.Run;
import spoils.measure.RunResult;
import spoils.stats.Detail;
import spoils.stats.MadeUpStudy;
import spoils.stats.Summariser;
import spoils.stats.Summary;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/** Summaries of runs that were never played. */
final class MadeUpRuns {
  private MadeUpRuns() {}

  /** Total quantity is spread evenly to {@code reach} either side of each cell's mean. */
  static Summary of(Study design, int runs, IntToDoubleFunction mean, double reach) {
    Study study = design.with(runs, 1);
    Summariser summariser = new Summariser(study, Detail.FULL);
    for (int cell = 0; cell < study.cells().size(); cell++) {
      for (int run = 0; run < runs; run++) {
        double quantity = mean.applyAsDouble(cell) + reach * ((2.0 * run + 1) / runs - 1);
        summariser.add(
            new Run(cell, run, outcome(study.cells().get(cell).market().firms(), quantity), 1));
      }
    }
    return summariser.finish();
  }

  static Study study(String builtIn) {
    return StudyText.builtIn(builtIn).parse();
  }

  private static RunResult outcome(int firms, double quantity) {
    double[] quantities = new double[firms];
    Arrays.fill(quantities, quantity / firms);
    double[] profits = new double[firms];
    Arrays.fill(profits, 15 * quantity);
    return new RunResult(
        true,
        10,
        1,
        new Trade(new double[firms], quantities, profits, 0),
        MadeUpStudy.inEquilibrium(firms),
        NamedValues.NONE);
  }
}
