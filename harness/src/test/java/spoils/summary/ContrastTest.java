package spoils.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import spoils.outcome.Measure;

class ContrastTest {
  /** The figures are those of SciPy's Welch test. The fourth run of the base has no value. */
  @Test
  void aDifferenceHasWelchsIntervalOverTheRunsThatHaveTheMeasure() {
    List<CellSummary> cells =
        MadeUpStudy.of(
                "learning.alpha = [0.1, 0.2]",
                4,
                new double[][] {{1, 2, 3, Double.NaN}, {3, 5, 10, 14}})
            .cells();
    Contrast contrast = Contrast.between(cells.get(1), cells.get(0), Measure.MARKET_PRICE);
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
    assertThat(Contrast.between(cells.get(1), cells.get(0)))
        .containsEntry("market_price", difference);
  }

  @Test
  void aCellThatComesUpTwiceHasOneError() {
    List<CellSummary> cells =
        MadeUpStudy.of("learning.alpha = [0.1, 0.2]", 2, new double[][] {{1, 3}, {7, 7}}).cells();
    Contrast.Term half = Contrast.Term.of(cells.get(0), Measure.MARKET_PRICE, -0.5);
    assertThat(
            Contrast.of(
                List.of(half, Contrast.Term.of(cells.get(1), Measure.MARKET_PRICE, 1), half)))
        .isEqualTo(new Contrast(5, 1, 1));
  }
}
