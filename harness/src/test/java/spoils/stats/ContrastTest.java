package spoils.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.measure.Measures;
import spoils.study.Study;

class ContrastTest {
  private static final String OWN_SEEDS = "learning.alpha = [0.1, 0.2]";
  private static final String SAME_SEEDS = "learning.stable_periods = [1000, 2000]";

  /** The differences are 1, 2, 1 and 2: a mean of 1.5, an error of 0.288675, and t = 3.18245. */
  @Test
  void runsWithOneSeedArePaired() {
    List<CellSummary> cells =
        MadeUpStudy.of(SAME_SEEDS, 4, new double[][] {{10, 20, 30, 40}, {11, 22, 31, 42}}).cells();
    assertThat(numbers(Contrast.between(cells.get(1), cells.get(0), Measures.MARKET_PRICE)))
        .containsExactly(new double[] {1.5, 0.58131, 2.41869}, within(1e-5));
  }

  @Test
  void aMeanOverCopiesOfTheSameRunsHasTheErrorOfOne() {
    double[] low = {1, 2, 4};
    double[] high = {2, 7, 9};
    List<CellSummary> cells =
        MadeUpStudy.of(OWN_SEEDS + "\n" + SAME_SEEDS, 3, new double[][] {low, low, high, high})
            .cells();
    Contrast mean =
        Contrast.of(
            Measures.MARKET_PRICE,
            cells.stream()
                .map(cell -> new Contrast.Term(cell, cell.index() < 2 ? -0.5 : 0.5))
                .toList());
    assertThat(numbers(mean.estimate()))
        .containsExactly(
            numbers(Contrast.between(cells.get(2), cells.get(0), Measures.MARKET_PRICE)),
            within(1e-9));
  }

  /**
   * Examples of Newcombe (1998), "Interval estimation for the difference between independent
   * proportions".
   */
  @ParameterizedTest
  @CsvSource({"10, 9, 3, 0.1705, 0.8090", "10, 10, 0, 0.6075, 1", "10, 0, 0, -0.2775, 0.2775"})
  void aDifferenceOfSharesHasNewcombesInterval(
      int runs, int own, int base, double low, double high) {
    List<CellSummary> cells =
        MadeUpStudy.converging(OWN_SEEDS, runs, (cell, run) -> run < (cell == 1 ? own : base))
            .cells();
    assertThat(numbers(Contrast.between(cells.get(1), cells.get(0), Measures.SHARE_CONVERGED)))
        .containsExactly(new double[] {(double) (own - base) / runs, low, high}, within(1e-4));
  }

  /**
   * Those of his paper on paired data, of the same year: runs in both, in one alone, and in
   * neither.
   */
  @ParameterizedTest
  @CsvSource({"36, 12, 2, 0, 0.0569, 0.3404", "20, 12, 2, 16, 0.0562, 0.3292"})
  void pairedSharesHaveItsPairedForm(
      int both, int own, int base, int neither, double low, double high) {
    List<CellSummary> cells =
        MadeUpStudy.converging(
                SAME_SEEDS,
                both + own + base + neither,
                (cell, run) -> cell == 1 ? run < own + both : run >= own && run < own + both + base)
            .cells();
    assertThat(numbers(Contrast.between(cells.get(1), cells.get(0), Measures.SHARE_CONVERGED)))
        .containsExactly(new double[] {0.2, low, high}, within(1e-4));
  }

  /**
   * Each run's difference is noise of standard deviation 1, on top of much more that both share.
   */
  @Test
  void runsTooManyToKeepArePairedInBatches() {
    Study study = MadeUpStudy.parse(SAME_SEEDS, 80_000);
    assertThat(Residuals.Plan.of(study).batches()).isLessThan(study.runs());
    assertThat(Residuals.Plan.of(study).bytes()).isLessThanOrEqualTo(64L << 20);
    SplittableRandom noise = new SplittableRandom(1);
    List<CellSummary> cells =
        MadeUpStudy.priced(study, (cell, run) -> run % 1000 + cell * noise.nextGaussian()).cells();
    assertThat(
            Contrast.between(cells.get(1), cells.get(0), Measures.MARKET_PRICE).se()
                * Math.sqrt(study.runs()))
        .isCloseTo(1, within(0.02));
  }

  private static double[] numbers(Estimate estimate) {
    return new double[] {estimate.value(), estimate.low(), estimate.high()};
  }

  /** The figures are those of SciPy's Welch test. The fourth run of the base has no value. */
  @Test
  void aDifferenceHasWelchsIntervalOverTheRunsThatHaveTheMeasure() {
    List<CellSummary> cells =
        MadeUpStudy.of(
                "learning.alpha = [0.1, 0.2]",
                4,
                new double[][] {{1, 2, 3, Double.NaN}, {3, 5, 10, 14}})
            .cells();
    Contrast contrast =
        Contrast.of(
            Measures.MARKET_PRICE,
            List.of(new Contrast.Term(cells.get(1), 1), new Contrast.Term(cells.get(0), -1)));
    Estimate difference = contrast.estimate();
    assertThat(
            new double[] {
              difference.value(),
              difference.se(),
              contrast.degrees(),
              difference.low(),
              difference.high()
            })
        .containsExactly(new double[] {6, 2.54951, 3.31855, -1.69039, 13.69039}, within(1e-4));
    assertThat(contrast.isClear(1)).isFalse();
    assertThat(Contrast.between(cells.get(1), cells.get(0), Detail.FULL))
        .containsEntry(Measures.MARKET_PRICE, difference);
  }

  @Test
  void aCellThatComesUpTwiceHasOneError() {
    List<CellSummary> cells =
        MadeUpStudy.of("learning.alpha = [0.1, 0.2]", 2, new double[][] {{1, 3}, {7, 7}}).cells();
    Contrast.Term half = new Contrast.Term(cells.get(0), -0.5);
    assertThat(
            Contrast.of(
                Measures.MARKET_PRICE, List.of(half, new Contrast.Term(cells.get(1), 1), half)))
        .isEqualTo(new Contrast(5, 1, 1));
  }
}
