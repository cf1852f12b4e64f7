package spoils.replication;

import java.util.List;
import java.util.function.DoubleFunction;
import spoils.outcome.Measure;
import spoils.study.Cell;
import spoils.study.toml.StudyText;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;
import spoils.text.Numbers;

/**
 * The baseline of Calvano, Calzolari, Denicolò and Pastorello (2020). The figures are those of the
 * 1,000 runs in their replication package.
 */
final class CalvanoClaims {
  private static final int THEIR_RUNS = 1000;
  private static final Cell BASELINE = StudyText.builtIn("calvano").parse().cells().getFirst();

  private CalvanoClaims() {}

  static boolean concern(Cell cell) {
    return cell.marketSettings().equals(BASELINE.marketSettings())
        && cell.learning().equals(BASELINE.learning());
  }

  static List<Score> score(CellSummary cell) {
    return List.of(
        mean("Profit gain Δ", 0.849, 0.112, cell.of(Measure.PROFIT_GAIN), Numbers::plain),
        mean(
            "Periods to convergence", 1_851_154, 293_311, cell.of(Measure.PERIODS), Numbers::plain),
        share("Cycles of length 1", 0.643, cell.of(Measure.SHARE_CYCLE_1)),
        share("Cycles of length 2", 0.238, cell.of(Measure.SHARE_CYCLE_2)),
        share("Longer cycles", 0.119, cell.of(Measure.SHARE_CYCLE_3_OR_MORE)),
        share("Equilibria on path", 0.505, cell.of(Measure.SHARE_EQUILIBRIUM_ON_PATH)),
        share("Exact best responses", 0.001, cell.of(Measure.SHARE_EQUILIBRIUM_BEST_RESPONSE)));
  }

  private static Score share(String subject, double published, Estimate ours) {
    return mean(subject, published, Math.sqrt(published * (1 - published)), ours, Numbers::percent);
  }

  private static Score mean(
      String subject, double published, double sd, Estimate ours, DoubleFunction<String> format) {
    double ourError = Double.isNaN(ours.se()) ? sd : ours.se();
    double reach = 4 * Math.hypot(sd / Math.sqrt(THEIR_RUNS), ourError);
    return new Score(
        subject,
        format.apply(published),
        format.apply(ours.value()),
        "within " + format.apply(reach) + ": 4 standard errors of the difference",
        Math.abs(ours.value() - published) <= reach);
  }
}
