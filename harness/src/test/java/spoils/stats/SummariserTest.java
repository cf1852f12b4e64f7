package spoils.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.market.Concept;
import spoils.market.Trade;
import spoils.measure.DeviationRule;
import spoils.measure.FirmResult;
import spoils.measure.Impulse;
import spoils.measure.Measures;
import spoils.measure.NamedValues;
import spoils.measure.Run;
import spoils.measure.RunResult;
import spoils.study.Study;
import spoils.study.toml.StudyText;

class SummariserTest {
  /** Made-up runs whose total quantity is a function of their slot. */
  private static Summary summarise(String costs, int runs, IntToDoubleFunction quantity) {
    Study study = new StudyText("s", "s", "runs = " + runs + "\nmarket.costs = " + costs).parse();
    Summariser summariser = new Summariser(study, Detail.FULL);
    Impulse flat = new Impulse(new short[2 * Impulse.PERIODS]);
    for (int slot = 0; slot < study.totalRuns(); slot++) {
      FirmResult first = new FirmResult(slot % 4 == 0, false, true, true, 0, 0, flat, false, false);
      FirmResult second =
          new FirmResult(false, false, true, true, 0, FirmResult.NO_RETURN, flat, false, false);
      RunResult result =
          new RunResult(
              true,
              50_001 + slot,
              1,
              new Trade(
                  new double[2],
                  new double[] {quantity.applyAsDouble(slot), 0},
                  new double[] {600, 600},
                  0),
              List.of(first, second),
              NamedValues.NONE);
      summariser.add(new Run(slot / runs, slot % runs, result, 1));
    }
    return summariser.finish();
  }

  @Test
  void meansHaveStudentsIntervalAndSharesWilsons() {
    CellSummary cell = summarise("19", 4, slot -> 38 + 2 * slot).cells().getFirst();
    Estimate quantity = cell.of(Measures.TOTAL_QUANTITY);
    assertThat(new double[] {quantity.value(), quantity.se(), quantity.high()})
        .containsExactly(new double[] {41, 1.29099, 45.10852}, within(1e-4));
    Estimate share = cell.of(Measures.deviators(DeviationRule.BEST_RESPONSE).only().of(0));
    assertThat(new double[] {share.value(), share.low(), share.high()})
        .containsExactly(new double[] {0.25, 0.04559, 0.69936}, within(1e-4));
    assertThat(cell.of(Measures.CONSUMER_SURPLUS_AT_MEAN).value()).isEqualTo(41 * 41 / 2.0);
    assertThat(cell.mean(Measures.deviators(DeviationRule.BEST_RESPONSE).quantityIfNone()))
        .isEqualTo(42);
    assertThat(cell.mean(Measures.PUNISHMENT_LENGTH.of(1))).isNaN();
  }

  @Test
  void percentilesOfPeriodsAreThoseOfActualRuns() {
    Summary summary = summarise("[[19, 19], [10, 28]]", 30, _ -> 40);
    assertThat(summary.cells().getFirst().spread(Measures.PERIODS))
        .isEqualTo(new Percentiles(50_002, 50_008, 50_015, 50_023, 50_029, 50_030));
    assertThat(summary.periods().p50()).isEqualTo(50_030);
    assertThat(summary.periods().max()).isEqualTo(50_060);
  }

  @Test
  void thePercentilesOverAllCellsOfVeryManyRunsKeepFiveDigits() {
    Summary summary = summarise("[[19, 19]]", 100_018, _ -> 40);
    assertThat(summary.cells().getFirst().spread(Measures.PERIODS).max()).isEqualTo(150_018);
    assertThat(summary.periods().max()).isEqualTo(150_010);
    assertThat(summary.periods().p5()).isEqualTo(55_001);
  }

  @Test
  void comparativeStaticsCarryTheErrorOfTheSymmetricCellToo() {
    SeriesSummary series =
        summarise("[[19, 19], [10, 28]]", 4, slot -> 38 + 2 * (slot % 4)).series().getFirst();
    List<Estimate> relative = series.relative(Measures.TOTAL_QUANTITY);
    assertThat(relative.getFirst()).isEqualTo(Estimate.exactly(1));
    assertThat(relative.getLast().se()).isCloseTo(Math.sqrt(2) * 1.29099 / 41, within(1e-6));
    assertThat(relative.getLast().high()).isCloseTo(1 + Math.sqrt(2) * 4.10852 / 41, within(1e-5));
  }

  @Test
  void distancesFollowThePapersFormulas() {
    SeriesSummary series =
        summarise("[[1, 37], [19, 19]]", 2, slot -> slot < 2 ? 44 : 40).series().getFirst();
    Distance monopoly = series.distance(Concept.MONOPOLY, Measures.TOTAL_QUANTITY);
    assertThat(monopoly.level().distance().value()).isEqualTo((1 + 16) / 2.0);
    assertThat(monopoly.normalized().distance().value()).isCloseTo(0.15 * 0.15 / 2, within(1e-12));
    assertThat(monopoly.level().shareBest()).isEqualTo(1);
  }

  @Test
  void conceptsThatPredictTheSameShareTheirWins() {
    SeriesSummary series = summarise("19", 5, slot -> 36 + slot / 10.0).series().getFirst();
    assertThat(series.distance(Concept.EQUAL_SPLIT, Measures.TOTAL_QUANTITY).level().shareBest())
        .isCloseTo(1 / 7.0, within(1e-9));
  }

  /** With one cell the distance is (mean − 48)², whose error is twice the gap times the mean's. */
  @ParameterizedTest
  @ValueSource(ints = {400, 25_500})
  void theBootstrapAgreesWithTheDeltaMethod(int runs) {
    SplittableRandom random = new SplittableRandom(1);
    Summary summary = summarise("19", runs, _ -> random.nextDouble(36, 44));
    Estimate mean = summary.cells().getFirst().of(Measures.TOTAL_QUANTITY);
    Estimate distance =
        summary
            .series()
            .getFirst()
            .distance(Concept.NASH, Measures.TOTAL_QUANTITY)
            .level()
            .distance();
    double se = 2 * (48 - mean.value()) * mean.se();
    assertThat(distance.se()).isCloseTo(se, withinPercentage(12));
    assertThat(distance.high() - distance.low()).isCloseTo(3.92 * se, withinPercentage(15));
  }

  @Test
  void whatCannotBeKnownIsUndefinedAndSaysWhy() {
    SeriesSummary series = summarise("[1, 80]", 1, _ -> 45).series().getFirst();
    Distance nash = series.distance(Concept.NASH, Measures.TOTAL_QUANTITY);
    assertThat(nash.level().distance()).isEqualTo(Estimate.exactly(0));
    assertThat(nash.normalized().distance().value()).isNaN();
    assertThat(nash.note()).contains("no cell has equal costs");
    assertThat(series.distance(Concept.EQUAL_RELATIVE_GAINS, Measures.TOTAL_QUANTITY).note())
        .contains("firm 2 is 0", "1/80");
  }
}
