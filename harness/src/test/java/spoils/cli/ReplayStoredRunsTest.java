package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.Rows;

/** Runs of earlier formats lack the newer measures, until {@code run --replay} fills them. */
class ReplayStoredRunsTest {
  private static final Path FIXTURES = Path.of("src/test/resources");
  private static final Path WIDER = FIXTURES.resolve("format-2/wider");
  private static final String LACKING = "came from an earlier release";

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "format-1/cournot, .",
    "format-1/logit, .",
    "format-2/firms, .",
    "format-2/table, whole",
    "format-2/wider, whole"
  })
  void aFolderSaysWhatItLacksAndEndsWithTheBytesOfAFreshRun(String name, String results)
      throws IOException {
    Path study = FIXTURES.resolve(name).resolve("study.toml");
    Path old = Fixtures.copy(study.resolveSibling(results).normalize(), folder.resolve("old"));
    Spoils.run(study, old).succeeded("All runs are stored", LACKING, "--replay");
    assertThat(Rows.of(old.resolve("runs.csv")))
        .allMatch(row -> (row.get("deviation_gain_1") + row.get("market_price")).isEmpty());

    assertThat(Spoils.run(study, old, "--replay").succeeded("runs to play").err())
        .doesNotContain(LACKING, "went otherwise");
    assertThat(Rows.texts(old)).isEqualTo(fresh(study));
    assertThat(Rows.of(old.resolve("runs.csv")))
        .noneMatch(row -> row.get("deviation_gain_1").isEmpty());
    Spoils.run(study, old, "--replay").succeeded("All runs are stored");
  }

  @Test
  void shardsAreReplayedOnTheirOwnAndAMergeTakesTheFullerRuns() throws IOException {
    Path study = WIDER.resolve("study.toml");
    Path old = Fixtures.copy(WIDER.resolve("sharded"), folder.resolve("old"));
    Spoils.call("merge", old, "--out", old, "--no-report").succeeded("12 of 12 runs " + LACKING);
    assertThat(
            Spoils.succeed("submit", study, "--shards", 2, "--out", old, "--replay", "--print")
                .out())
        .contains("--replay", "--array=1-2");
    Spoils.run(study, old, "--shard", "1/2", "--replay").succeeded(" 6 runs to play");
    Spoils.call("merge", old, "--out", old, "--no-report").succeeded("6 of 12 runs " + LACKING);
    Spoils.run(study, old, "--shard", "2/2", "--replay").succeeded(" 6 runs to play");
    for (Path target : List.of(folder.resolve("joined"), old)) {
      Spoils.succeed("merge", old, "--out", target, "--no-report");
      assertThat(Rows.texts(target)).isEqualTo(fresh(study));
    }
  }

  /** A replay only appends, so a kill leaves the log cut off somewhere after the old runs. */
  @Test
  void aKillAnywhereInAReplayLosesNoRun() throws IOException {
    Path study = WIDER.resolve("study.toml");
    Path old = Fixtures.copy(WIDER.resolve("whole"), folder.resolve("old"));
    Path log = old.resolve("runs.bin");
    Spoils.run(study, old).succeeded();
    byte[] before = Files.readAllBytes(log);
    Spoils.run(study, old, "--replay").succeeded();
    byte[] after = Files.readAllBytes(log);
    assertThat(after).startsWith(before);
    Map<String, String> fresh = fresh(study);
    for (int cut = before.length + 3;
        cut < after.length;
        cut += (after.length - before.length) / 5) {
      Files.write(log, Arrays.copyOf(after, cut));
      Spoils.run(study, old).succeeded("All runs are stored", LACKING);
      Fixtures.assertKeeps(WIDER.resolve("whole/runs.csv"), old.resolve("runs.csv"));
      Spoils.run(study, old, "--replay").succeeded(" to play");
      assertThat(Rows.texts(old)).isEqualTo(fresh);
    }
  }

  @Test
  void aReplayThatGoesOtherwiseIsNamed() throws IOException {
    Path old = Fixtures.copy(FIXTURES.resolve("format-1/cournot"), folder.resolve("old"));
    ByteBuffer log = ByteBuffer.wrap(Files.readAllBytes(old.resolve("runs.bin")));
    int first = RawLog.HEADER_BYTES;
    int periods = first + 17;
    log.putLong(periods, log.getLong(periods) + 1);
    log.putInt(
        first + RawLog.FORMAT_1_BYTES - Integer.BYTES,
        RawLog.checksum(log.array(), first, RawLog.FORMAT_1_BYTES));
    Files.write(old.resolve("runs.bin"), log.array());
    Spoils.run(old.resolve("study.toml"), old, "--replay")
        .succeeded("1 replayed run went otherwise");
  }

  private Map<String, String> fresh(Path study) throws IOException {
    Path fresh = Files.createTempDirectory(folder, "fresh");
    Spoils.run(study, fresh).succeeded();
    return Rows.texts(fresh);
  }
}
