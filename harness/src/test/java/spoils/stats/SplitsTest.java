package spoils.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import spoils.market.Concept;
import spoils.market.Trade;
import spoils.measure.Measures;
import spoils.measure.NamedValues;
import spoils.measure.Run;
import spoils.measure.RunResult;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/** Made-up profits at costs of 19, where Nash pays each firm 576. */
class SplitsTest {
  private static SeriesSummary summarise(String costs, IntFunction<double[]> profits) {
    Study study = new StudyText("s", "s", "runs = 400\nmarket.costs = " + costs).parse();
    Summariser summariser = new Summariser(study, Detail.FULL);
    for (int slot = 0; slot < study.totalRuns(); slot++) {
      Trade mean = new Trade(new double[2], new double[2], profits.apply(slot), 0);
      RunResult result =
          new RunResult(true, 1, 1, mean, MadeUpStudy.inEquilibrium(2), NamedValues.NONE);
      summariser.add(new Run(slot / study.runs(), slot % study.runs(), result, 1));
    }
    return summariser.finish().series().getFirst();
  }

  @Test
  void aDistanceIsTheMeanSquaredGapWithTheErrorOfTheDeltaMethod() {
    SeriesSummary series = summarise("[[19, 19]]", run -> new double[] {590 + run % 2 * 20, 400});
    Split nash = series.split(Concept.NASH);
    assertThat(nash.profits().distance().value())
        .isCloseTo((24 * 24 + 176 * 176) / 2.0, within(1e-6));
    assertThat(nash.profits().distance().se()).isCloseTo(24 * 10 / 20.0, withinPercentage(10));
    assertThat(nash.profits().shareBest()).isEqualTo(1);
    double gap = (590 / 990.0 + 610 / 1010.0) / 2 - 0.5;
    assertThat(nash.shares().distance().value()).isCloseTo(gap * gap, within(1e-12));
    assertThat(nash.shares().shareBest())
        .as("all eight concepts split equally")
        .isCloseTo(1 / 8.0, within(1e-12));
  }

  @Test
  void cellsCountEqually() {
    // At costs of 10 and 28, Nash pays 33² and 15².
    SeriesSummary series =
        summarise(
            "[[19, 19], [10, 28]]",
            slot -> slot < 400 ? new double[] {576, 576} : new double[] {1089, 235});
    assertThat(series.split(Concept.NASH).profits().distance().value())
        .isCloseTo(100 / 4.0, within(1e-6));
  }

  @Test
  void lossesHaveNoSharesAndAMissingFirmHasNoMeasures() {
    SeriesSummary series = summarise("[[19, 19]]", _ -> new double[] {-5, 1});
    assertThat(series.split(Concept.NASH).shares().distance().value()).isNaN();
    assertThat(series.split(Concept.NASH).note()).contains("not positive");
    CellSummary cell = series.cells().getFirst();
    assertThat(cell.spread(Measures.PROFIT.of(0)).p50()).isEqualTo(-5);
    assertThat(
            List.of(
                cell.mean(Measures.PROFIT_SHARE.of(0)),
                cell.mean(Measures.PROFIT.of(2)),
                cell.spread(Measures.PRICE.of(2)).p50(),
                cell.impulse().level(0, 0, 2).value()))
        .containsOnly(Double.NaN);
  }

  @Test
  void profitsThatAreOnlyRoundingHaveNoShares() {
    CellSummary cell = summarise("[[19, 19]]", _ -> new double[] {3e-14, 1e-14}).cells().getFirst();
    assertThat(cell.mean(Measures.PROFIT_SHARE.of(0))).isNaN();
    assertThat(cell.mean(Measures.PROFIT.of(0))).isZero();
  }
}
