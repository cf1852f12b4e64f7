package spoils.replication;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import spoils.study.Study;
import spoils.study.toml.StudyText;

class PaperTest {
  private static Scoreboard board(Study study) {
    return Scoreboard.of(MadeUpRuns.of(study, 2, _ -> 40, 1));
  }

  @ParameterizedTest
  @MethodSource("spoils.replication.Paper#all")
  void everyRowIsScoredByOneOfThePapersStudies(Paper paper) {
    Set<String> scored = new HashSet<>();
    for (String study : paper.studies()) {
      Scoreboard board = board(MadeUpRuns.study(study));
      board.scores().stream()
          .filter(score -> score.paper().equals(paper))
          .forEach(score -> scored.add(score.subject()));
      assertThat(board.verdict().lines()).allMatch(line -> line.length() <= 80);
      assertThat(board.scores())
          .allMatch(score -> score.closedForm() || score.verdict() == Verdict.INCONCLUSIVE);
    }
    assertThat(paper.claims().stream().map(claim -> claim.text(Column.SUBJECT)))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(scored);
  }

  @ParameterizedTest
  @CsvSource({
    "main, martin calvano-2021",
    "asker-fershtman-pakes, asker-fershtman-pakes",
    "klein, asker-fershtman-pakes klein ballestero",
    "sarsa, calvano-2020 brasic"
  })
  void papersOnOtherMarketsOrSettingsAreSkipped(String study, String consulted) {
    Study ours = MadeUpRuns.study(study);
    assertThat(Paper.all().stream().filter(paper -> paper.mayOverlap(ours)).map(Paper::folder))
        .containsExactlyInAnyOrder(consulted.split(" ", -1));
  }

  @Test
  void closedFormFiguresAreCountedApart() {
    Scoreboard board = board(MadeUpRuns.study("paper"));
    assertThat(board.verdict())
        .contains(
            "Martin et al.",
            "128 simulated table entries are inconclusive",
            "35 simulated claims are inconclusive",
            "of 60 closed-form figures");
    assertThat(board.closedForm())
        .filteredOn(score -> score.kind() == Score.Kind.ENTRY)
        .hasSize(56)
        .allMatch(score -> score.verdict() == Verdict.AGREES);
  }

  @Test
  void cellsAreKnownByTheirParametersAndNotByName() {
    String text = StudyText.builtIn("main").text();
    assertThat(
            board(new StudyText("s", "s", text.replace("\"main\"", "\"mine\"")).parse()).isEmpty())
        .isFalse();
    assertThat(board(new StudyText("s", "s", text.replace("0.95", "0.9")).parse()).isEmpty())
        .isTrue();
  }
}
