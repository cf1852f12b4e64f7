package spoils.output.report.findings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import spoils.market.Concept;
import spoils.market.Trade;
import spoils.measure.NamedValues;
import spoils.measure.Run;
import spoils.measure.RunResult;
import spoils.stats.Detail;
import spoils.stats.MadeUpStudy;
import spoils.stats.Summariser;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/** Made-up profits that follow a concept exactly. */
class SplitComparisonTest {
  private static final String STUDY =
      """
      runs = 2
      market = { costs = [[16, 22], [10, 28]], moves = ["simultaneous", "alternating"] }
      """;

  @Test
  void aConceptThatFitsBothSeriesIsNamed() {
    assertThat(findings(Concept.KALAI_SMORODINSKY, Concept.KALAI_SMORODINSKY))
        .contains("The same concept predicts the split best", ": Kalai-Smorodinsky.");
  }

  /** Equal relative gains over Nash profits keep the Nash shares. */
  @Test
  void conceptsThatPredictTheSameSharesAreNamedTogether() {
    assertThat(findings(Concept.EQUAL_SPLIT, Concept.NASH))
        .contains(
            "does not predict the split best",
            "it is Equal split",
            "Nash and Equal relative gains (Nash).",
            "hold in 100.0 % and 100.0 %");
  }

  private static String findings(Concept together, Concept inTurn) {
    Study study = new StudyText("s", "s", STUDY).parse();
    Summariser summariser = new Summariser(study, Detail.FULL);
    for (int index = 0; index < study.cells().size(); index++) {
      Cell cell = study.cells().get(index);
      Concept concept = cell.learning().alternating() ? inTurn : together;
      Trade mean =
          cell.market().predictions().stream()
              .filter(each -> each.concept() == concept)
              .findFirst()
              .orElseThrow()
              .trade();
      for (int run = 0; run < study.runs(); run++) {
        RunResult result =
            new RunResult(true, 1, 1, mean, MadeUpStudy.inEquilibrium(2), NamedValues.NONE);
        summariser.add(new Run(index, run, result, 1));
      }
    }
    return SplitComparison.of(summariser.finish().series()).orElseThrow().describe().text();
  }
}
