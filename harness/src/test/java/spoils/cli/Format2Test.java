package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.Rows;

/**
 * Holds this build to folders of format 2, which are never made again. {@code firms/} has a cell of
 * two firms and one of three. Commit d0e5e26 wrote {@code table/} and {@code wider/}, each whole
 * and in shards; the whole folder first played {@code earlier.toml}, whose runs it still holds.
 */
class Format2Test {
  private static final Path FIXTURE = Path.of("src/test/resources/format-2/firms");
  private static final Path STUDY = FIXTURE.resolve("study.toml");

  @TempDir private Path folder;
  private Path copy;

  @BeforeEach
  void copyTheStore() throws IOException {
    copy = Files.createDirectory(folder.resolve("copy"));
    for (String name : List.of("manifest.json", "runs.bin")) {
      Files.copy(FIXTURE.resolve(name), copy.resolve(name));
    }
  }

  @Test
  void itOpensWholeAndReplays() throws IOException {
    Spoils.run(STUDY, copy).succeeded("All runs are stored");
    List<CSVRecord> then = Rows.of(FIXTURE.resolve("runs.csv"));
    List<CSVRecord> now = Rows.of(copy.resolve("runs.csv"));
    assertThat(now).hasSize(8).hasSameSizeAs(then);
    for (int i = 0; i < then.size(); i++) {
      assertThat(now.get(i).toMap()).containsAllEntriesOf(then.get(i).toMap());
    }
    assertThat(Spoils.succeed("inspect", copy, "--cell", 2, "--run", 3).err())
        .doesNotContain("warning");
  }

  @Test
  void itResumesGrowsAndMergesToTheBytesOfAFreshRun() throws IOException {
    Path fresh = folder.resolve("fresh");
    Spoils.run(STUDY, fresh, "--runs", 6, "--threads", 3).succeeded();
    byte[] log = Files.readAllBytes(copy.resolve("runs.bin"));
    Files.write(copy.resolve("runs.bin"), Arrays.copyOf(log, log.length - 1));
    Spoils.run(STUDY, copy).succeeded("torn", " 1 run to play, 7 stored");
    for (String shard : List.of("1/2", "2/2")) {
      Spoils.run(STUDY, copy, "--runs", 6, "--shard", shard).succeeded(" 2 runs to play");
    }
    Spoils.succeed("merge", copy, "--out", copy, "--no-report");
    Spoils.run(STUDY, copy, "--runs", 6, "--replay").succeeded(" 7 runs to play, 5 stored");
    assertThat(Rows.texts(copy)).isEqualTo(Rows.texts(fresh));
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "wider"})
  void aFolderOpensWithEveryRunThatItEverPlayed(String name) throws IOException {
    Path released = FIXTURE.resolveSibling(name);
    Path whole = Fixtures.copy(released.resolve("whole"), folder.resolve("whole"));
    Spoils.succeed("inspect", whole, "--cell", 2, "--run", 4);
    Spoils.run(released.resolve("earlier.toml"), whole).succeeded("All runs are stored");
    Spoils.run(released.resolve("study.toml"), whole).succeeded("All runs are stored");
    assertKeepsEveryFile(released, whole);

    Spoils.run(released.resolve("study.toml"), whole, "--runs", 6).succeeded("stored already");
    Fixtures.assertKeeps(released.resolve("six-runs.csv"), whole.resolve("runs.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "wider"})
  void shardsMergeAndGrow(String name) throws IOException {
    Path released = FIXTURE.resolveSibling(name);
    Path sharded = Fixtures.copy(released.resolve("sharded"), folder.resolve("sharded"));
    Path joined = folder.resolve("joined");
    Spoils.succeed("merge", sharded, "--out", joined, "--no-report");
    assertKeepsEveryFile(released, joined);

    for (String shard : List.of("1/2", "2/2")) {
      Spoils.run(released.resolve("study.toml"), sharded, "--runs", 6, "--shard", shard)
          .succeeded("stored already");
    }
    Spoils.succeed("merge", sharded, "--out", sharded, "--no-report");
    Fixtures.assertKeeps(released.resolve("six-runs.csv"), sharded.resolve("runs.csv"));
  }

  private static void assertKeepsEveryFile(Path released, Path results) throws IOException {
    for (String name : Rows.texts(results).keySet()) {
      String file = name + ".csv";
      if (!List.of("contrasts", "parameters").contains(name)) {
        Fixtures.assertKeeps(released.resolve("whole").resolve(file), results.resolve(file));
      }
    }
  }

  @Test
  void commandsThatOnlyReadChangeNoStoredFile() throws IOException {
    Path released = FIXTURE.resolveSibling("table");
    Path whole = Fixtures.copy(released.resolve("whole"), folder.resolve("whole"));
    Path study = released.resolve("earlier.toml");
    Spoils.succeed("report", whole);
    Spoils.succeed("inspect", whole, "--cell", 1, "--run", 1);
    Spoils.succeed("merge", whole, "--out", folder.resolve("joined"), "--no-report");
    Spoils.succeed("submit", study, "--shards", 2, "--out", whole, "--print");
    Spoils.run(study, whole, "--dry-run").succeeded();
    for (String stored :
        List.of("manifest.json", "runs.bin", "runs.kernel", "payoffs/uneven.csv")) {
      assertThat(whole.resolve(stored))
          .hasSameBinaryContentAs(released.resolve("whole").resolve(stored));
    }
  }
}
