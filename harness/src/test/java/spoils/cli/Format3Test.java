package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds this build to folders of format 3 with no ledger, which commit 9e2b2df wrote and which are
 * never made again. {@code wider/} is there whole and in eight shards of 0 to 4 runs. {@code
 * defaults/} named only its intercept and costs, so no study of today stands for it.
 */
class Format3Test {
  private static final Path FIXTURES = Path.of("src/test/resources/format-3");
  private static final Path WIDER = FIXTURES.resolve("wider");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"wider", "table", "defaults"})
  void itOpensWholeWithoutItsStudyAndReplays(String name) throws IOException {
    Path whole = copy(name + "/whole");
    Path joined = folder.resolve("joined");
    Spoils.succeed("merge", whole, "--out", joined, "--no-report");
    assertKeepsRuns(name + "/whole/runs.csv", joined);
    assertThat(Spoils.succeed("inspect", joined, "--cell", 2, "--run", 2).err())
        .doesNotContain("warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {"wider", "table"})
  void itsStudyFindsEveryRunAndGrows(String name) throws IOException {
    Path whole = copy(name + "/whole");
    Path study = FIXTURES.resolve(name).resolve("study.toml");
    Spoils.run(study, whole).succeeded("All runs are stored");
    assertKeepsRuns(name + "/whole/runs.csv", whole);
    Spoils.run(study, whole, "--runs", 6).succeeded("stored already");
    assertKeepsRuns(name + "/six-runs.csv", whole);
  }

  @Test
  void storedShardsMergeAndNoTaskPlaysTheirRunsAgain() throws IOException {
    Path sharded = copy("wider/sharded");
    Spoils.succeed("merge", sharded, "--out", folder.resolve("joined"), "--no-report");
    assertKeepsRuns("wider/whole/runs.csv", folder.resolve("joined"));

    for (int index = 1; index <= 8; index++) {
      Spoils.run(WIDER.resolve("study.toml"), sharded, "--runs", 6, "--shard", index + "/8")
          .succeeded(" 1 run to play, 2 stored already");
    }
    Spoils.succeed("merge", sharded, "--out", sharded, "--no-report");
    assertKeepsRuns("wider/six-runs.csv", sharded);
  }

  @Test
  void anUnfinishedArrayIsFinishedByTheShardsThatAreNamed() throws IOException {
    Path sharded = copy("wider/sharded");
    Path study = WIDER.resolve("study.toml");
    Files.move(sharded.resolve("shards/6-of-8"), folder.resolve("lost"));
    Spoils.call("merge", sharded, "--out", sharded)
        .refused(2, "shards: 1/8 (1 runs), 8/8 (1 runs);");
    assertThat(Spoils.succeed("submit", study, "--shards", 8, "--out", sharded, "--print").out())
        .contains("--array=1,8 ");
    for (String shard : List.of("1/8", "8/8")) {
      Spoils.run(study, sharded, "--shard", shard).succeeded(" 1 run to play");
    }
    Spoils.succeed("merge", sharded, "--out", sharded, "--no-report");
    assertKeepsRuns("wider/whole/runs.csv", sharded);
  }

  private Path copy(String name) throws IOException {
    return Fixtures.copy(FIXTURES.resolve(name), folder.resolve("copy"));
  }

  private static void assertKeepsRuns(String released, Path results) throws IOException {
    Fixtures.assertKeeps(FIXTURES.resolve(released), results.resolve("runs.csv"));
  }
}
