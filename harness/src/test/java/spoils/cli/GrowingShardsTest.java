package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;

/** A study that grows while it is split into shards or folders. */
class GrowingShardsTest {
  private static final String GROWN = Spoils.QUICK + "alpha = [0.3, 0.15]";

  @TempDir private Path folder;

  @Test
  void runsOfAnyShardServeAndTheNewestCellsAreMerged() throws IOException {
    Path out = folder.resolve("out");
    for (String shard : List.of("1/3", "2/3", "3/3")) {
      run(Spoils.QUICK, out, "--shard", shard).succeeded();
    }
    run(GROWN, out, "--shard", "1/2").succeeded(" 18 runs to play");
    merge(out).refused(2, "unfinished shards: 2/2 (18 runs)");
    run(GROWN, out, "--shard", "2/2").succeeded(" 18 runs to play");
    merge(out).succeeded();
    assertFresh(GROWN, out);
    run(Spoils.QUICK, out, "--shard", "2/2").succeeded("All runs are stored");
    merge(out).succeeded();
    assertFresh(Spoils.QUICK, out);
  }

  @Test
  void aWholeRunTakesWhatItsShardsHold() throws IOException {
    Path out = folder.resolve("out");
    run(Spoils.QUICK, out, "--shard", "1/2").succeeded();
    run(GROWN, out).succeeded("54 runs to play, 18 stored");
    assertFresh(GROWN, out);
  }

  @Test
  void separateFoldersMergeOnlyIfOneHasAllTheCells() throws IOException {
    Path small = folder.resolve("small");
    Path large = folder.resolve("large");
    Path apart = folder.resolve("apart");
    Path out = folder.resolve("out");
    run(Spoils.QUICK, small).succeeded();
    run(GROWN, large).succeeded();
    run(Spoils.QUICK + "alpha = 0.5", apart).succeeded();
    Spoils.call("merge", small, apart, "--out", out).refused(2, "neither is known to be newer");
    Spoils.succeed("merge", small, large, "--out", out, "--no-report");
    assertThat(Rows.texts(out)).isEqualTo(Rows.texts(large));
  }

  @Test
  void revisionsOfUnrelatedFoldersAreNotCompared() throws IOException {
    Path edited = folder.resolve("edited");
    Path fresh = folder.resolve("fresh");
    Path out = folder.resolve("out");
    String earlier = Spoils.QUICK + "alpha = 0.5";
    run(earlier, edited).succeeded();
    run(Spoils.QUICK, edited).succeeded();
    run(GROWN, fresh).succeeded();
    Spoils.succeed("merge", edited, fresh, "--out", out, "--no-report");
    assertThat(Rows.texts(out)).isEqualTo(Rows.texts(fresh));
    run(earlier, out).succeeded("All runs are stored");
  }

  @Test
  void aMergeSaysWhichCellsOnlyEarlierShardsHave() throws IOException {
    Path out = folder.resolve("out");
    run(GROWN, out, "--shard", "1/3").succeeded();
    run(Spoils.QUICK, out, "--shard", "1/1").succeeded();
    merge(out).succeeded("3 cells that the study no longer has");
  }

  @Test
  void shardsGrowAfterARename() throws IOException {
    Path out = folder.resolve("out");
    String renamed = Spoils.QUICK.replace("quick", "other");
    for (String shard : List.of("1/2", "2/2")) {
      run(Spoils.QUICK, out, "--shard", shard).succeeded();
    }
    assertThat(script(renamed, out)).as("a task records the name").contains("--array=1 ");
    run(renamed, out, "--shard", "1/2").succeeded("All runs are stored");
    merge(out).succeeded();
    assertFresh(renamed, out);

    String grown = GROWN.replace("quick", "other");
    assertThat(script(grown, out)).contains("--array=1-2 ");
    for (String shard : List.of("2/2", "1/2")) {
      run(grown, out, "--shard", shard).succeeded(" 18 runs to play");
    }
    merge(out).succeeded();
    assertFresh(grown, out);
  }

  @Test
  void submitQueuesATaskWheneverTheCellsHaveChanged() throws IOException {
    Path out = folder.resolve("out");
    run(GROWN, out).succeeded();
    assertThat(script(GROWN, out)).doesNotContain("--array");
    assertThat(script(Spoils.QUICK, out)).contains("--array=1 ");
    assertThat(script(Spoils.QUICK + "alpha = [0.15, 0.5]", out)).contains("--array=1-2 ");
  }

  private Spoils run(String study, Path out, Object... flags) throws IOException {
    return Spoils.run(Spoils.study(folder, study), out, flags);
  }

  private static Spoils merge(Path out) {
    return Spoils.call("merge", out, "--out", out, "--no-report");
  }

  private String script(String study, Path out) throws IOException {
    return Spoils.succeed(
            "submit", Spoils.study(folder, study), "--shards", 2, "--out", out, "--print")
        .out();
  }

  private void assertFresh(String study, Path out) throws IOException {
    Path fresh = Files.createTempDirectory(folder, "fresh");
    run(study, fresh).succeeded();
    assertThat(Rows.texts(out)).isEqualTo(Rows.texts(fresh));
  }
}
