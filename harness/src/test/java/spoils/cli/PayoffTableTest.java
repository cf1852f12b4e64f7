package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
