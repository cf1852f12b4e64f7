package spoils.study.toml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.algorithm.QLearning;
import spoils.learning.ExplorationKeys;
import spoils.learning.Learning;
import spoils.learning.QLearningKeys;
import spoils.study.Cell;
import spoils.study.Study;

class StudyFileTest {
  private static final String CLEAN =
      """
      name = "mine" # für Jürgen, in €
      [market]
      type = "cournot"
      costs = [[19, 19]]
      [learning]
      alpha = [0.1, 0.2]
      initial_q = "random"
      """;

  private static Study parse(String text) {
    return StudyText.decode("s.toml", "s", text.getBytes(UTF_8)).parse();
  }

  @Test
  void theDefaultsWithARandomStartAreThePapersSymmetricCell() {
    assertThat(parse("learning.initial_q = 'random'").cells().getFirst().identity())
        .isEqualTo(StudyText.builtIn("main").parse().cells().getFirst().identity());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void anyEncodingAndLineEndReadsAlike(String encoding) {
    String mark = encoding.startsWith("UTF") ? "\uFEFF" : "";
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      byte[] bytes = (mark + CLEAN.replace("\n", lineEnd)).getBytes(Charset.forName(encoding));
      assertThat(StudyText.decode("s", "s", bytes).text()).isEqualTo(CLEAN);
    }
  }

  @Test
  void spellingDoesNotChangeAStudy() {
    for (String text :
        List.of(
            CLEAN.toUpperCase(Locale.ROOT),
            CLEAN.replace("[[19, 19]]", "[19.0, 19]"),
            CLEAN.replace("[[19, 19]]", "19"),
            CLEAN.replace(" = ", "\u00A0=\t"),
            CLEAN.replace("[0.1, 0.2]", "{ FROM = 0.1, to = 0.2, step = 0.1 }"),
            CLEAN + "memory = 1.0\nmax_periods = 1e9")) {
      assertThat(parse(text).fingerprint()).as(text).isEqualTo(parse(CLEAN).fingerprint());
      assertThat(parse(text).series()).isEqualTo(parse(CLEAN).series());
    }
  }

  @Test
  void aRangeCountsInDecimalsAndIncludesItsEnd() {
    List<Cell> cells = parse("learning.alpha = { from = 0.05, to = 0.25, step = 0.01 }").cells();
    assertThat(cells).hasSize(21);
    assertThat(cells.get(2).learning().number(0, QLearningKeys.ALPHA)).isEqualTo(0.07);
    assertThat(cells.getLast().learning().number(0, QLearningKeys.ALPHA)).isEqualTo(0.25);
  }

  @Test
  void sweepsMultiplyAndASeriesDiffersOnlyInCosts() {
    Study study =
        parse(
"""
[market]
slope = [1, 2]
costs = [10, {from = 10, to = 30, step = 10}]
quantities = [[0, 9], {from = 0, to = 9, step = 3}]
[learning]
nu = [21, 100]
""");
    assertThat(study.cells()).hasSize(24);
    assertThat(study.series()).hasSize(8);
    assertThat(study.series().getLast().name()).isEqualTo("slope=2 quantities=0..9 (4) nu=100");
    assertThat(study.series().getLast().cells().stream().map(i -> study.cells().get(i).costs()))
        .containsExactly("10/10", "10/20", "10/30");
  }

  @ParameterizedTest
  @CsvSource({"21, 1, 3.406e-6", "100, 1, 7.1526e-7", "21, 0, 8.7307e-4"})
  void nuGivesThePapersBeta(double nu, int memory, double beta) {
    Cell cell = parse("learning = { nu = " + nu + ", memory = " + memory + " }").cells().getFirst();
    assertThat(cell.learning().number(1, ExplorationKeys.BETA))
        .isCloseTo(beta, withinPercentage(0.005));
  }

  @Test
  void firmTwoHasWhatItIsGivenAndFollowsFirmOneOtherwise() {
    Learning learning =
        parse("[learning]\nalpha = 0.3\nnu = 100\nbeta_2 = 1e-5\ndelta_2 = 0.5")
            .cells()
            .getFirst()
            .learning();
    assertThat(
            Stream.of(QLearningKeys.ALPHA, ExplorationKeys.BETA, QLearningKeys.DELTA)
                .map(key -> learning.number(1, key)))
        .containsExactly(0.3, 1e-5, 0.5);
    assertThat(learning.number(0, QLearningKeys.DELTA)).isEqualTo(0.95);
  }

  @Test
  void eachMarketHasItsOwnStartAndTakesTheOther() {
    assertThat(parse("market.type = 'logit'").fingerprint())
        .isEqualTo(StudyText.builtIn("calvano").parse().fingerprint());
    assertThat(
            parse("market.type = 'logit'\nlearning.initial_q = 'random'")
                .cells()
                .getFirst()
                .learning()
                .agents()
                .getFirst()
                .algorithm())
        .extracting("start")
        .isEqualTo(QLearning.Start.NEAR_ZERO);
  }

  @Test
  void thePaperHoldsEveryCournotStudyAndNoCellTwice() {
    Study paper = StudyText.builtIn("paper").parse();
    List<String> cells = paper.cells().stream().map(Cell::identity).toList();
    assertThat(cells).hasSize(8 * 7 - 2).doesNotHaveDuplicates();
    for (String name :
        List.of("main", "high-exploration", "alpha", "no-memory", "alternative-costs")) {
      assertThat(cells)
          .containsAll(
              StudyText.builtIn(name).parse().cells().stream().map(Cell::identity).toList());
    }
  }

  @Test
  void neighbouringSeedsAndCellsShareNoRun() {
    Set<Long> seeds = new HashSet<>();
    for (Cell cell : StudyText.builtIn("main").parse().cells()) {
      for (int i = 0; i < 3000; i++) {
        seeds.add(cell.seeds(i % 3).run(i / 3));
      }
    }
    assertThat(seeds).hasSize(7 * 3000);
  }
}
