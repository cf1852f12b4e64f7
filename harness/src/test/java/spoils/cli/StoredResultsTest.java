package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.Rows;
import spoils.store.folder.Folder;
import spoils.store.folder.Store;

class StoredResultsTest {
  @TempDir private Path folder;
  private Path study;
  private Path out;
  private Path log;
  private Map<String, String> unbroken;

  @BeforeEach
  void runOnce() throws IOException {
    study = Spoils.study(folder, Spoils.QUICK);
    out = folder.resolve("out");
    log = out.resolve("runs.bin");
    Spoils.run(study, out).succeeded();
    unbroken = Rows.texts(out);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20, 48, 49, 3000, 10_000})
  void aLogCutAnywhereResumesToTheSameBytes(int length) throws IOException {
    Files.write(log, Arrays.copyOf(Files.readAllBytes(log), length));
    Files.delete(out.resolve("runs.csv"));
    Spoils.run(study, out).succeeded();
    assertThat(Rows.texts(out)).isEqualTo(unbroken);
  }

  @Test
  void damageIsNamedAndOnlyItsRunsAreComputedAgain() throws IOException {
    byte[] bytes = Files.readAllBytes(log);
    bytes[bytes.length / 2 + 100] ^= 1;
    bytes[bytes.length - 9] ^= 1;
    Files.write(log, Arrays.copyOf(bytes, bytes.length + 5));
    Spoils.call("report", out).refused(1, "2 damaged records", "34 of 36 runs");
    Spoils.run(study, out)
        .succeeded(
            "2 damaged records failed the checksum, the first at byte "
                + (RawLog.HEADER_BYTES + bytes.length) / 2,
            "torn",
            " 2 runs to play");
    assertThat(Rows.texts(out)).isEqualTo(unbroken);
    assertThat(Spoils.run(study, out).succeeded().err())
        .contains("stored already")
        .doesNotContainPattern(Spoils.OTHER_WARNING);
  }

  @Test
  void aDamagedHeaderOrManifestIsNamedAndLeftAlone() throws IOException {
    byte[] bytes = Files.readAllBytes(log);
    bytes[20] ^= 1;
    Files.write(log, bytes);
    Spoils.run(study, out).refused(1, "damaged header");
    assertThat(log).hasBinaryContent(bytes);
    Files.writeString(out.resolve("manifest.json"), "{ \"format_");
    Spoils.run(study, out).refused(1, "manifest.json is damaged");
  }

  @Test
  void moreRunsAddOnlyTheNewOnesAndFewerLoseNone() throws IOException {
    Path grown = folder.resolve("grown");
    Spoils.run(study, grown, "--runs", 5).succeeded();
    Spoils.run(study, grown).succeeded("21 runs to play, 15 stored");
    Spoils.run(study, grown, "--runs", 2).succeeded("those stay stored");
    Spoils.run(study, grown).succeeded("All runs are stored");
    assertThat(Rows.texts(grown)).isEqualTo(unbroken);
  }

  @Test
  void anotherStudySeedOrKernelIsRefused() throws IOException {
    Path other = Spoils.study(folder, Spoils.QUICK.replace("quick", "other") + "alpha = 0.2");
    Spoils.run(study, out, "--seed", 2).refused(2, "seed 1, not 2");
    Spoils.run(study, out, "--seed", 2, "--shard", "1/2").refused(2, "seed 1, not 2");
    Spoils.run(study, out, "--kernel", "plain").refused(2, "kernel");
    Spoils.run(other, out).refused(2, "another study");
    Files.delete(out.resolve("manifest.json"));
    Spoils.run(study, out, "--seed", 2).refused(2, "another study or seed");
    Spoils.run(other, out).refused(2, "another study");
    assertThat(Rows.texts(out)).isEqualTo(unbroken);
  }

  @ParameterizedTest
  @CsvSource({
    "random_stream_version, 2, random-stream version 7",
    "format_version, 2, format version 7",
    "seed, 1, was changed"
  })
  void aManifestOfAnotherVersionIsRefused(String key, int status, String cause) throws IOException {
    Path manifest = out.resolve("manifest.json");
    Files.writeString(
        manifest,
        Files.readString(manifest).replaceAll('"' + key + "\": \\d", '"' + key + "\": 7"));
    Spoils.run(study, out).refused(status, cause);
  }

  @ParameterizedTest
  @CsvSource({
    "cournot, auction, the market",
    "slope, tax, the key tax",
    "uniform_rival, greedy, initial_q"
  })
  void whatALaterReleaseAddedIsNamedAndIsNoDamage(String known, String later, String cause)
      throws IOException {
    Path manifest = out.resolve("manifest.json");
    Files.writeString(
        manifest, Files.readString(manifest).replace('"' + known + '"', '"' + later + '"'));
    Spoils.call("report", out).refused(2, cause, later, "this release does not know");
  }

  @Test
  void kernelsDoNotMixOnceTheManifestIsGone() throws IOException {
    Files.delete(out.resolve("manifest.json"));
    Spoils.run(study, out, "--kernel", "plain").refused(2, "runs of the tuned kernel");
    Files.delete(out.resolve("runs.kernel"));
    Spoils.run(study, out).refused(2, "nothing says which kernel", "write the word tuned");
    Files.writeString(out.resolve("runs.kernel"), "tuned\r\n");
    Spoils.run(study, out).succeeded("All runs are stored");

    Path plain = folder.resolve("plain");
    Spoils.run(study, plain, "--kernel", "plain", "--runs", 1).succeeded();
    Files.delete(plain.resolve("manifest.json"));
    Spoils.run(study, plain).refused(2, "runs of the plain kernel");
  }

  @Test
  void aSecondWriterIsRefused() throws IOException {
    try (Store first = Store.open(new Folder(out), new Folder(out).manifest(), _ -> {})) {
      Spoils.run(study, first.path()).refused(2, "another spoils is writing");
    }
  }

  @Test
  void shardsJoinToTheBytesOfOneMachine() throws IOException {
    Path first = folder.resolve("first");
    Path rest = folder.resolve("rest");
    Path joined = folder.resolve("joined");
    Spoils.run(study, first, "--shard", "1/5").succeeded();
    Spoils.run(study, rest, "--shard", "3/5").succeeded();
    Spoils.run(study, rest, "--shard", "4/5").succeeded();
    Spoils.call("merge", first, rest, "--out", joined)
        .refused(2, "shards: 2/5 (8 runs), 5/5 (7 runs)");
    Spoils.run(study, folder.resolve("foreign"), "--shard", "2/5", "--seed", 9).succeeded();
    Spoils.call("merge", first, rest, folder.resolve("foreign"), "--out", joined)
        .refused(2, "2-of-5 is foreign", "seed 9");
    assertThat(joined).doesNotExist();
    Spoils.run(study, rest, "--shard", "2/5").succeeded();
    Spoils.run(study, rest, "--shard", "5/5").succeeded();
    Spoils.succeed("merge", first, rest, first, "--out", joined, "--no-report");
    Spoils.succeed("merge", rest, first, "--out", rest, "--no-report");
    assertThat(Rows.texts(joined)).isEqualTo(unbroken).isEqualTo(Rows.texts(rest));
  }

  @Test
  void aScriptHasTasksOnlyForUnfinishedShards() {
    Path cluster = folder.resolve("cluster");
    Spoils.run(study, cluster, "--shard", "3/6").succeeded();
    assertThat(
            Spoils.succeed(
                    "submit",
                    study,
                    "--shards",
                    6,
                    "--out",
                    cluster,
                    "--print",
                    "--account",
                    "a'; b",
                    "--cpus",
                    4)
                .out())
        .contains("--array=1-2,4-6", "--cpus-per-task=4 '--account=a'\\''; b'", "--dependency=");
    assertThat(Spoils.succeed("submit", study, "--shards", 6, "--out", out, "--print").out())
        .doesNotContain("--array")
        .contains(" merge ");
  }
}
