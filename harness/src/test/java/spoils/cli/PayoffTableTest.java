package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;

class PayoffTableTest {
  @TempDir Path folder;
  private Path study;
  private Path table;
  private Path out;

  @BeforeEach
  void copyExample() throws IOException {
    Path examples = Path.of(Files.isDirectory(Path.of("examples")) ? "examples" : "../examples");
    study = Files.copy(examples.resolve("prisoners-dilemma.toml"), folder.resolve("s.toml"));
    table =
        Files.copy(
            examples.resolve("prisoners-dilemma.csv"), folder.resolve("prisoners-dilemma.csv"));
    out = folder.resolve("out");
  }

  @Test
  void theExampleOutlivesItsFileAndGivesTheSameRunsHoweverSaved() throws IOException {
    Path whole = folder.resolve("whole");
    Spoils.run(study, whole, "--runs", 2).succeeded();
    Files.writeString(
        table, "Title\r\n" + Files.readString(table).replace(',', '\t'), StandardCharsets.UTF_16);
    Spoils.run(study, out, "--runs", 2, "--shard", "1/2").succeeded();
    Files.delete(table);
    assertThat(Spoils.run(study, out, "--runs", 2, "--shard", "2/2").succeeded().err())
        .contains("is gone; using its copy");
    Spoils.succeed("merge", out, "--out", out, "--no-report");
    assertThat(out.resolve("runs.csv")).hasSameBinaryContentAs(whole.resolve("runs.csv"));
    assertThat(out.resolve("payoffs/prisoners-dilemma.csv"))
        .content()
        .contains("\ncooperate,defect,0,4\n");
    Spoils.run(study, folder.resolve("new")).refused(2, "there is no file");
  }

  @Test
  void everyFormGivesTheSameRunsAndEveryOutputSpeaksInItsWords() throws IOException {
    Files.writeString(folder.resolve("m.csv"), ",soft,a<b>\nsoft,3 3,0 4\nhard,4 0,1 1\n");
    Files.writeString(
        folder.resolve("m.nfg"),
        "NFG 1 R \"\" { \"\" \"\" } { { \"soft\" \"hard\" } { \"soft\" \"a<b>\" } } 3 3 4 0 0 4 1"
            + " 1");
    String words = "runs = 9\nmarket = { type = 'table', file = 'm.%s' }" + Reports.FAST;
    Path other = folder.resolve("other");
    Spoils.run(Spoils.study(folder, words.formatted("nfg")), other).succeeded();
    assertThat(Reports.report(folder, words.formatted("csv")))
        .contains("The firms play ", "hard / a&lt;b&gt; (Nash)")
        .doesNotContain("a<b>", "Action 1", "Action of", "response to");
    assertThat(out.resolve("runs.csv")).hasSameBinaryContentAs(other.resolve("runs.csv"));
    assertThat(other.resolve("payoffs/m+nfg.csv"))
        .hasSameBinaryContentAs(out.resolve("payoffs/m.csv"));

    List<CSVRecord> combinations = Rows.of(out.resolve("combinations.csv"));
    Map<String, Integer> profits =
        Map.of("soft soft", 3, "soft a<b>", 0, "hard soft", 4, "hard a<b>", 1);
    assertThat(
            combinations.stream()
                .mapToDouble(
                    row ->
                        Rows.number(row, "share")
                            * profits.get(row.get("action_1") + " " + row.get("action_2")))
                .sum())
        .isCloseTo(
            Rows.number(Rows.of(out.resolve("cells.csv")).getFirst(), "profit_1"), within(1e-12));
    assertThat(Rows.of(out.resolve("runs.csv")))
        .allMatch(row -> row.get("rival_response_1").isEmpty());

    assertThat(Spoils.succeed("inspect", out, "--cell", 1, "--run", 1).out())
        .containsPattern("\n1 +(soft|hard) ");
    Path shown = out.resolve("inspect/cell-1-run-1");
    assertThat(Rows.of(shown.resolve("deviations.csv")))
        .extracting(row -> row.get("action"))
        .containsExactly("soft", "hard", "soft", "a<b>");
    assertThat(Rows.of(shown.resolve("q_1.csv")).getFirst().toMap())
        .containsEntry("action", "1")
        .containsEntry("name", "hard");
    Spoils.succeed("inspect", out, "--cell", 1, "--run", 1);
  }

  @Test
  void namesThatLookLikeCodeStayTextInEveryOutput() throws IOException {
    Files.writeString(folder.resolve("m.csv"), ",<high>,=$(id)'s\n+10%,3 3,0 4\n$1,4 0,1 1\n");
    String words = "runs = 2\nmarket = { type = 'table', file = 'm.csv' }" + Reports.FAST;
    assertThat(Reports.report(folder, words)).contains("&lt;high&gt;").doesNotContain("<high>");
    Spoils.succeed("inspect", out, "--cell", 1, "--run", 1);
    assertThat(textOf(".html")).doesNotContain("<high>");
    assertThat(textOf(".svg")).doesNotContain("<high>");
    assertThat(textOf(".csv"))
        .contains("'+10%", "'=$(id)'s")
        .doesNotContainPattern("(?m)(^|,)\"?[+=]");
    assertThat(textOf(".tex"))
        .contains("+10\\%", "\\$1", "\\textless{}high\\textgreater{}")
        .doesNotContain("10%", "=$(", "<high>");
    assertThat(
            Spoils.succeed(
                    "submit",
                    Spoils.study(folder, words),
                    "--shards",
                    2,
                    "--print",
                    "--out",
                    folder.resolve("new"))
                .out())
        .contains("\n$1,'\\''=$(id)'\\''s,1,1\n'");
  }

  /** That of all results with this ending. */
  private String textOf(String ending) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(each -> each.toString().endsWith(ending)).toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }

  @Test
  void aChangedTableIsAnotherCell() throws IOException {
    Spoils.run(study, out, "--runs", 1).succeeded();
    Files.writeString(table, Files.readString(table).replace("0,4", "0,5"));
    Spoils.run(study, out, "--runs", 1).succeeded("3 runs to play, on", "stay stored");
  }

  @Test
  void aListSweepsAndAStudyMustNameItsTable() throws IOException {
    Files.writeString(folder.resolve("b.csv"), Files.readString(table).replace("0,4", "0,5"));
    String market = "[market]\ntype = 'table'\n";
    assertThat(
            Spoils.succeed(
                    "theory",
                    Spoils.study(folder, market + "file = ['b.csv', 'prisoners-dilemma.csv']"))
                .out())
        .contains("b.csv", "prisoners-dilemma.csv");
    Spoils.call("theory", Spoils.study(folder, market)).refused(2, "file: is missing");
    Spoils.call("theory", Spoils.study(folder, market + "file = ['b.csv', './b.csv']"))
        .refused(2, "the same game");
  }

  @Test
  void aSubmissionCarriesItsOwnCopy() {
    assertThat(Spoils.succeed("submit", study, "--shards", 2, "--print", "--out", out).out())
        .contains("--tables", "\ncooperate,defect,0,4\n");
  }
}
