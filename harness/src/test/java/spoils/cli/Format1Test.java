package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Fixtures.assertKeeps;
import static spoils.cli.Fixtures.copy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders and shards that the first release wrote. */
class Format1Test {
  private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");

  private static final List<String> FILES =
      List.of("runs", "cells", "series", "theory", "distances", "impulse");

  @TempDir private Path folder;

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
    assertFormat(copy, 3);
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
        copy.resolve(state.compareTo(Killed.LOG_REPLACED) < 0 ? ".runs.bin.partial" : "runs.bin");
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
    assertFormat(copy, 3);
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
