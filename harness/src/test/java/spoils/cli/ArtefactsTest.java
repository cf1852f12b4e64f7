package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.diagnostics.Artefacts;
import spoils.study.toml.StudyText;

/** Settings that would mislead are named, with a change that ends the warning. */
class ArtefactsTest {
  @TempDir private Path folder;

  private static final String GRID = "market.quantities = { from = 0, to = 45, step = 3 }\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "main",
        "calvano",
        "paper",
        "asker-fershtman-pakes",
        "waltman-kaymak",
        "imperfect-monitoring",
        "sarsa",
        "learners",
        "ballestero",
        "spoils-in-turn"
      })
  void soundStudiesWarnOfNothing(String name) {
    assertThat(Artefacts.of(StudyText.builtIn(name).parse()).beforeRuns()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          market.intercept = 300; market.quantities = [0, 15, 30, 45] | market | Nash quantity, 93.7, is off the grid
          market.intercept = 1; market.costs = 0; market.quantities = [0, 3, 6] | market | too coarse to tell the Nash quantity, 0.333
          market.type = "logit"; market.price_grid = [1.2, 1.4, 1.6] | market | monopoly price, 1.92, is off
          learning.memory = 2; learning.beta = 3.41e-6 | learning | each of its 1,048,576 Q-values
          """)
  void theSuggestedChangeEndsTheWarning(String keys, String table, String cause)
      throws IOException {
    String study = keys.replace("; ", "\n") + "\n";
    String warning = before(study);
    assertThat(warning).contains(cause);
    Matcher advice = Pattern.compile("; try (\\w+ = (\\{.*}|[^,]+))").matcher(warning);
    assertThat(advice.find()).isTrue();
    assertThat(
            before(
                study.replaceAll("\\w+\\.(price_grid|quantities|beta).*", "")
                    + table
                    + "."
                    + advice.group(1)))
        .isEmpty();
  }

  @Test
  void manyCellsShareALine() throws IOException {
    assertThat(before(GRID + "market.intercept = [91, 300, 301, 302, 303, 304, 305, 306]"))
        .hasLineCount(1)
        .contains("in cell 2 (likewise in 3, 4, 5, 6 and 2 more)");
  }

  @Test
  void whatFirmsWithNoMemoryObserveChangesOnlyTheSeeds() throws IOException {
    assertThat(
            before("learning = { memory = [0, 1], beta = 1e-5, observe = ['actions', 'price'] }"))
        .contains("in cell 2: observe has no effect with memory = 0");
    assertThat(before("learning = { epsilon_1 = 0, beta = [1e-6, 2e-6] }")).isEmpty();
  }

  @Test
  void aShortHorizonIsKnownBeforehand() throws IOException {
    assertThat(before("learning.horizon = 100000"))
        .contains("explores 71.1 % of the time", "raise horizon");
    assertThat(before("learning = { horizon = 100000, epsilon = 0, memory = 2 }")).isEmpty();
  }

  @Test
  void explorationThatNeverEndsNeedsAHorizon() throws IOException {
    assertThat(before("learning.epsilon_floor = 0.05"))
        .contains("never stops exploring", "set a horizon");
    assertThat(before("learning = { beta = 0, epsilon = 0.05, horizon = 2000000 }")).isEmpty();
  }

  @Test
  void aSmallerViewAtTheSameBetaIsExploredMore() throws IOException {
    assertThat(before("learning = { beta = 3.41e-6, observe = ['actions', 'rivals'] }"))
        .contains(
            "exploration changes with observe",
            "rise from 72 in cell 1 to 1100 in cell 2",
            "beta = 5.5e-5");
  }

  @Test
  void theForecastAllowsForTheCap() throws IOException {
    Spoils dry =
        Spoils.succeed(
            "run",
            Spoils.study(folder, GRID + "market.intercept = 1\nmarket.costs = 0"),
            "--dry-run");
    assertThat(dry.out()).contains("as much as", "1 cell may run to max_periods");
    assertThat(dry.err()).contains("too coarse", "may never settle");
  }

  @Test
  void earlyStopsAndPilesShowAfterTheRunsAndInTheReport() throws IOException {
    Path out = folder.resolve("out");
    String early = "runs = 4\nlearning = { memory = 0, stable_periods = 5 }";
    assertThat(Spoils.run(Spoils.study(folder, early), folder.resolve("early")).succeeded().err())
        .contains("a quarter of the runs stop by period");
    String piled =
        GRID
            + "runs = 4\nmarket.intercept = 300\nlearning = { memory = 0, delta = 0, beta = 1e-3 }";
    assertThat(Spoils.succeed("run", Spoils.study(folder, piled), "--out", out).err())
        .containsSubsequence(
            "off the grid", "runs to play", "mostly plays its highest quantity, 45")
        .doesNotContain("a quarter of the runs");
    assertThat(out.resolve("report.html")).content().contains("off the grid", "pile up");
  }

  private String before(String study) throws IOException {
    return Spoils.succeed(
            "submit",
            Spoils.study(folder, study),
            "--shards",
            1,
            "--print",
            "--out",
            folder.resolve("none"))
        .err();
  }
}
