package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Fixtures.assertKeeps;
import static spoils.cli.Fixtures.copy;
import static spoils.cli.Fixtures.header;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.Rows;
import spoils.study.Cell;
import spoils.study.Seeds;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/**
 * Holds this build to the released one, commit 03e14e8. The files under {@code released/} and
 * {@code format-1/} were written by that commit and are never made again: they stand for what users
 * have on their disks.
 */
class ReleasedTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");
  private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");
  private static final List<String> FILES =
      List.of("runs", "cells", "series", "theory", "distances", "impulse");

  @TempDir private Path folder;

  static Stream<String> studies() throws IOException {
    return Rows.of(RELEASED.resolve("seeds.csv")).stream().map(row -> row.get("study")).distinct();
  }

  @ParameterizedTest
  @MethodSource("studies")
  void aBuiltInStudyKeepsItsSeeds(String name) throws IOException {
    Study study = StudyText.builtIn(name).parse();
    List<List<String>> ours = new ArrayList<>();
    for (Cell cell : study.cells()) {
      Seeds seeds = cell.seeds(study.seed());
      ours.add(
          Stream.of(
                  name,
                  study.fingerprint(),
                  ours.size() + 1,
                  seeds.run(0),
                  seeds.run(1),
                  seeds.bootstrap())
              .map(String::valueOf)
              .toList());
    }
    assertThat(Rows.of(RELEASED.resolve("seeds.csv")))
        .filteredOn(row -> row.get("study").equals(name))
        .map(CSVRecord::toList)
        .containsExactlyElementsOf(ours);
  }

  @ParameterizedTest
  @MethodSource("studies")
  void aBuiltInStudyKeepsItsRuns(String name) throws IOException {
    Spoils.succeed("run", name, "--runs", 2, "--out", folder, "--no-report");
    assertKeeps(RELEASED.resolve(name + ".csv"), folder.resolve("runs.csv"));
  }

  @Test
  void theScoreboardAndInspectKeepTheirColumns() throws IOException {
    Spoils.succeed("run", "calvano", "--runs", 1, "--out", folder);
    Spoils.succeed("inspect", folder, "--cell", 1, "--run", 1, "--out", folder);
    Map<String, String> headers =
        Map.of(
            "scoreboard.csv", "subject,published,ours,rule,verdict",
            "learning_curve.csv", "period,profit_1,profit_2",
            "policies.csv", "state,lag1_price_1,lag1_price_2,price_1,price_2,on_cycle",
            "q_1.csv", "state,lag1_price_1,lag1_price_2,price,q",
            "q_2.csv", "state,lag1_price_1,lag1_price_2,price,q");
    for (Map.Entry<String, String> file : headers.entrySet()) {
      assertThat(header(folder.resolve(file.getKey()))).startsWith(file.getValue().split(",", -1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cournot", "logit"})
  void aFolderOfFormatOneOpensWholeAndReplays(String market) throws IOException {
    Path copy = copyOfStore(market);
    Spoils.succeed("inspect", copy, "--cell", 2, "--run", 3);
    Spoils.run(study(market), copy).succeeded("All runs are stored");
    assertKeepsEveryFile(market, copy);
    Spoils.succeed("inspect", copy, "--cell", 1, "--run", 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cournot", "logit"})
  void aFolderOfFormatOneResumesAndGrows(String market) throws IOException {
    Path copy = copyOfStore(market);
    byte[] log = Files.readAllBytes(copy.resolve("runs.bin"));
    Files.write(copy.resolve("runs.bin"), Arrays.copyOf(log, log.length - 300));
    Spoils.run(study(market), copy).succeeded(" 2 runs to play, 6 stored");
    assertKeepsEveryFile(market, copy);
    Spoils.run(study(market), copy, "--runs", 6).succeeded(" 4 runs to play, 8 stored");
    assertKeeps(FORMAT_1.resolve(market).resolve("six-runs.csv"), copy.resolve("runs.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cournot", "logit"})
  void shardsOfFormatOneMergeGrowAndReplay(String market) throws IOException {
    Path shards = copy(FORMAT_1.resolve(market + "-shards"), folder.resolve("sharded"));
    Spoils.succeed("inspect", shards.resolve("shards/2-of-3"), "--cell", 1, "--run", 2);
    Spoils.succeed("merge", shards, "--out", folder.resolve("joined"), "--no-report");
    assertKeepsEveryFile(market, folder.resolve("joined"));

    // Shards that this build has extended, beside one that it has not touched and one of its own.
    for (String shard : List.of("1/3", "2/3")) {
      Spoils.run(study(market), shards, "--runs", 6, "--shard", shard).succeeded("stored already");
    }
    Path other = folder.resolve("other");
    Spoils.run(study(market), other, "--runs", 6, "--shard", "3/3").succeeded();
    Spoils.succeed("merge", shards, other, "--out", shards, "--no-report");
    assertKeeps(FORMAT_1.resolve(market).resolve("six-runs.csv"), shards.resolve("runs.csv"));
  }

  @Test
  void aMigrationKeepsRunsBeyondThoseAskedForAndDropsOnlyDamage() throws IOException {
    Path copy = copyOfStore("cournot");
    Spoils.run(study("cournot"), copy, "--runs", 1).succeeded("All runs are stored");
    assertFormat(copy, 2);
    Spoils.run(study("cournot"), copy).succeeded("All runs are stored");
    assertKeepsEveryFile("cournot", copy);

    byte[] log = Files.readAllBytes(FORMAT_1.resolve("cournot/runs.bin"));
    log[400] ^= 1;
    Files.write(copy.resolve("runs.bin"), log);
    Spoils.run(study("cournot"), copy).succeeded("at byte 323", " 1 run to play, 7 stored");
    assertKeepsEveryFile("cournot", copy);
  }

  /** The states that a migration passes through, in order. */
  enum Killed {
    COPY_EMPTY,
    COPY_HALF_WRITTEN,
    COPY_COMPLETE,
    LOG_REPLACED,
    MANIFEST_HALF_WRITTEN,
    MANIFEST_REPLACED
  }

  @ParameterizedTest
  @EnumSource(Killed.class)
  void aKillDuringAMigrationLosesNothing(Killed state) throws IOException {
    Path done = copyOfStore("cournot");
    Spoils.run(study("cournot"), done).succeeded();
    byte[] log = Files.readAllBytes(done.resolve("runs.bin"));
    Files.move(done, folder.resolve("done"));
    byte[] manifest = Files.readAllBytes(folder.resolve("done/manifest.json"));

    Path copy = copyOfStore("cournot");
    Path newLog =
        copy.resolve(state.compareTo(Killed.LOG_REPLACED) < 0 ? ".runs.bin.new" : "runs.bin");
    Files.write(newLog, log);
    switch (state) {
      case COPY_EMPTY -> Files.write(newLog, new byte[0]);
      case COPY_HALF_WRITTEN -> Files.write(newLog, Arrays.copyOf(log, log.length / 2));
      case COPY_COMPLETE, LOG_REPLACED -> {}
      case MANIFEST_HALF_WRITTEN ->
          Files.write(copy.resolve(".manifest.json.partial"), Arrays.copyOf(manifest, 99));
      case MANIFEST_REPLACED -> Files.write(copy.resolve("manifest.json"), manifest);
    }
    Spoils.succeed("merge", copy, "--out", folder.resolve("joined"), "--no-report");
    assertKeepsEveryFile("cournot", folder.resolve("joined"));
    Spoils.run(study("cournot"), copy).succeeded("All runs are stored");
    assertKeepsEveryFile("cournot", copy);
    assertFormat(copy, 2);
    assertThat(copy.resolve("runs.bin")).hasBinaryContent(log);
    assertThat(copy).isDirectoryNotContaining("glob:**.{new,partial}");
  }

  @Test
  void onlyAWriterOfRunsMigrates() throws IOException {
    Path copy = copyOfStore("cournot");
    Spoils.succeed("inspect", copy, "--cell", 1, "--run", 1, "--out", folder.resolve("seen"));
    Spoils.succeed("merge", copy, "--out", folder.resolve("joined"), "--no-report");
    Spoils.succeed("submit", study("cournot"), "--shards", 2, "--out", copy, "--print");
    assertThat(copy.toFile().list()).containsExactlyInAnyOrder("manifest.json", "runs.bin");
    assertThat(copy.resolve("manifest.json"))
        .hasSameBinaryContentAs(FORMAT_1.resolve("cournot/manifest.json"));
    Spoils.succeed("report", copy);
    assertKeepsEveryFile("cournot", copy);
    for (String stored : List.of("manifest.json", "runs.bin")) {
      assertThat(copy.resolve(stored))
          .hasSameBinaryContentAs(FORMAT_1.resolve("cournot").resolve(stored));
    }
  }

  @Test
  void aChangedManifestOfFormatOneIsRefused() throws IOException {
    Path manifest = copyOfStore("logit").resolve("manifest.json");
    Files.writeString(manifest, Files.readString(manifest).replace("\"mu\":0.25", "\"mu\":0.5"));
    Spoils.call("report", folder.resolve("logit")).refused(1, "was changed");
  }

  private static void assertFormat(Path results, int format) throws IOException {
    assertThat(results.resolve("manifest.json"))
        .content()
        .contains("\"format_version\": " + format);
    assertThat(ByteBuffer.wrap(Files.readAllBytes(results.resolve("runs.bin"))).getInt(8))
        .isEqualTo(format);
  }

  private static Path study(String market) {
    return FORMAT_1.resolve(market).resolve("study.toml");
  }

  /** The manifest and the log alone, so that every CSV file has to be written anew. */
  private Path copyOfStore(String market) throws IOException {
    Path copy = Files.createDirectory(folder.resolve(market));
    for (String name : List.of("manifest.json", "runs.bin")) {
      Files.copy(FORMAT_1.resolve(market).resolve(name), copy.resolve(name));
    }
    return copy;
  }

  private static void assertKeepsEveryFile(String market, Path results) throws IOException {
    for (String name : FILES) {
      assertKeeps(FORMAT_1.resolve(market).resolve(name + ".csv"), results.resolve(name + ".csv"));
    }
  }
}
