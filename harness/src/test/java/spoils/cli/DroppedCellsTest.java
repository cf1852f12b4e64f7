package spoils.cli;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A study that no longer has cells which its folder stores. */
class DroppedCellsTest {
  private static final String SHORT =
      "name = 's'\nruns = 1\n[learning]\nbeta = 1e-2\nstable_periods = 100\n";

  @TempDir private Path folder;

  @Test
  void changedDefaultsAreNamedBeforePlayAndTheStoredResultsCanBeHadAgain() throws IOException {
    Path released = Path.of("src/test/resources/format-3/defaults/whole");
    Path out = Fixtures.copy(released, folder.resolve("out"));
    String study =
        """
        name = "defaults"
        runs = 2
        [market]
        intercept = 40
        costs = [[4, 4], [2, 6]]
        quantities = { from = 0, to = 24, step = 6 }
        [learning]
        initial_q = "uniform_rival"
        beta = 1e-3
        stable_periods = 1000
        """;
    assertThat(Spoils.run(Spoils.study(folder, study), out).succeeded().err())
        .containsSubsequence(
            "2 cells that the study no longer has",
            "They differ in quantities (stored: 0..45 (16); now: 0..24 (5)), beta (stored: 3.41e-6;"
                + " now: 0.001), initial_q (stored: random; now: uniform_rival), stable_periods"
                + " (stored: 100000; now: 1000). To show",
            "4 runs to play");

    Path earlier = out.resolve("earlier/manifest-f8883841aef76b68.json");
    assertThat(earlier).hasSameBinaryContentAs(released.resolve("manifest.json"));
    Files.copy(earlier, out.resolve("manifest.json"), REPLACE_EXISTING);
    Spoils.succeed("report", out);
    Fixtures.assertKeeps(released.resolve("runs.csv"), out.resolve("runs.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          alpha = [0.1, 0.2] | alpha = 0.2 | differ in alpha (stored: 0.1; now: 0.2). To
          alpha = 0.1 | alpha_1 = 0.1 | differ in alpha (stored: 0.1; now: 0.1/0.15). To
          alpha = [0.1, 0.2, 0.3, 0.4, 0.5] | '' | (stored: 0.1, 0.2, 0.3 and 2 more; now: 0.15). To
          '' | update = "sarsa" | differ in update (stored: played; now: sarsa). To
          '' | market = { type = "logit" } | differ in type (stored: cournot; now: logit). To
          """)
  void onlyTheKeysThatDifferAreNamed(String before, String after, String named) throws IOException {
    Path out = folder.resolve("out");
    Spoils.run(study(before), out).succeeded();
    Spoils.run(study(after), out).succeeded(named);
  }

  @Test
  void everyWayToPlaySaysSoOnceAlsoWhereOnlyShardsHaveTheCells() throws IOException {
    Path out = folder.resolve("out");
    Spoils.run(study("alpha = 0.1"), out, "--shard", "1/2").succeeded();
    Path changed = study("alpha = 0.2");
    Path other = Fixtures.copy(out, folder.resolve("other"));
    for (Spoils said :
        List.of(
            Spoils.run(changed, out, "--dry-run"),
            Spoils.call("submit", changed, "--shards", 2, "--out", out, "--print"),
            Spoils.run(changed, out, "--shard", "1/2"),
            Spoils.run(changed, other))) {
      assertThat(said.succeeded().err()).containsOnlyOnce("alpha (stored: 0.1; now: 0.2)");
    }
  }

  @Test
  void aStudyThatOnlyGrowsGetsNoWarningAndNoEarlierManifest() throws IOException {
    Path out = folder.resolve("out");
    Spoils.run(study("alpha = 0.1"), out).succeeded();
    assertThat(Spoils.run(study("alpha = [0.2, 0.1]"), out).succeeded().err())
        .doesNotContain("no longer has");
    assertThat(out.resolve("earlier")).doesNotExist();
  }

  private Path study(String line) throws IOException {
    return Spoils.study(folder, line.startsWith("market") ? line + "\n" + SHORT : SHORT + line);
  }
}
