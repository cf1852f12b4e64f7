package spoils.output.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import spoils.market.Trade;
import spoils.measure.NamedValues;
import spoils.measure.Run;
import spoils.measure.RunResult;
import spoils.output.chart.Figure;
import spoils.output.chart.Panel;
import spoils.output.chart.Plotted;
import spoils.output.report.cells.SeriesGroup;
import spoils.output.report.figures.OutcomeFigures;
import spoils.output.report.findings.SplitViews;
import spoils.stats.Detail;
import spoils.stats.MadeUpStudy;
import spoils.stats.Summariser;
import spoils.study.Study;
import spoils.study.toml.StudyText;

class PlottedNumbersTest {
  private static final Offset<Double> CLOSE = within(1e-4);

  /** Total quantities of 38, 40, 42 and 44 at equal costs, and half as much again at 1/37. */
  private static SeriesGroup family() {
    Study study = new StudyText("s", "s", "runs = 4\nmarket.costs = [[19, 19], [1, 37]]").parse();
    Summariser summariser = new Summariser(study, Detail.FULL);
    for (int slot = 0; slot < study.totalRuns(); slot++) {
      double total = (38 + 2 * (slot % 4)) * (slot < 4 ? 1 : 1.5);
      Trade mean = new Trade(new double[2], new double[] {total, 0}, new double[] {600, 500}, 0);
      RunResult result =
          new RunResult(true, 10, 1, mean, MadeUpStudy.inEquilibrium(2), NamedValues.NONE);
      summariser.add(new Run(slot / study.runs(), slot % study.runs(), result, 1));
    }
    return SeriesGroup.of(summariser.finish().series()).getFirst();
  }

  private static List<double[]> quantityPanel(String id) {
    Figure figure =
        new OutcomeFigures(family())
            .benchmarks(_ -> false).stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow();
    return Plotted.layers(figure.panels().get().getFirst()).stream()
        .map(layer -> layer.stream().mapToDouble(x -> x).toArray())
        .toList();
  }

  @Test
  void levelsShowTheoryAndMeansWithTheirIntervals() {
    List<double[]> layers = quantityPanel("base-levels");
    assertThat(layers.get(0)).as("Nash").containsExactly(48, 48);
    assertThat(layers.get(1)).as("monopoly").containsExactly(36, 45);
    assertThat(layers.getLast()).containsExactly(41, 61.5);
    assertThat(layers.get(layers.size() - 2))
        .containsExactly(new double[] {36.89148, 45.10852, 55.33722, 67.66278}, CLOSE);
  }

  @Test
  void staticsShowRatiosWithTheErrorsOfBothCells() {
    List<double[]> layers = quantityPanel("base-statics");
    double reach = 1.5 * Math.sqrt(2) * 4.10852 / 41;
    assertThat(layers.get(1)).as("monopoly").containsExactly(1, 1.25);
    assertThat(layers.getLast()).containsExactly(1, 1.5);
    assertThat(layers.get(layers.size() - 2))
        .containsExactly(new double[] {1.5 - reach, 1.5 + reach}, CLOSE);
  }

  @Test
  void theSplitFigureDrawsTheMonopolyThatIsScored() {
    Panel firstFirm = SplitViews.figure(family()).orElseThrow().panels().get().getFirst();
    assertThat(Plotted.layers(firstFirm).get(1))
        .as("equal firms share it")
        .containsExactly(0.5, 1.0);
  }
}
