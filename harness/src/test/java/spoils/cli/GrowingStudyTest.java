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
import spoils.Rows;

/** A study keeps its runs when its sweep changes. */
class GrowingStudyTest {
  private static final String GROWN = Spoils.QUICK + "alpha = [0.3, 0.15]";

  @TempDir private Path folder;

  @Test
  void onlyNewCellsArePlayedAndRemovedOnesStayStored() throws IOException {
    Path out = folder.resolve("out");
    run(Spoils.QUICK, out).succeeded();
    run(GROWN, out).succeeded("36 runs to play, 36 stored");
    assertFresh(GROWN, out);
    run(Spoils.QUICK, out).succeeded("3 cells that the study no longer has", "All runs are stored");
    assertFresh(Spoils.QUICK, out);
    run(GROWN, out).succeeded("All runs are stored");
  }

  @Test
  void anotherNameNeedsTheSameCells() throws IOException {
    Path out = folder.resolve("out");
    run(Spoils.QUICK, out).succeeded();
    run(GROWN.replace("quick", "other"), out).refused(2, "another study");
    run(GROWN, out, "--seed", 2).refused(2, "seed 1, not 2");
    run(Spoils.QUICK.replace("quick", "other"), out).succeeded("All runs are stored");
  }

  @Test
  void noInspectionStaysUnderANumberThatNowMeansAnotherCell() throws IOException {
    Path out = folder.resolve("out");
    run(Spoils.QUICK, out).succeeded();
    Spoils.succeed("inspect", out, "--cell", 1, "--run", 1);
    Spoils.succeed("inspect", out, "--cell", 2, "--run", 1);
    Spoils.succeed("inspect", out, "--cell", 3, "--run", "1-2");
    Path own = out.resolve("inspect/cell-2-run-1/kept.csv");
    Files.copy(own.resolveSibling("policies.csv"), own);

    run(Spoils.QUICK.replace("[13, 25]", "[16, 22], [13, 25]"), out)
        .succeeded("2 pages were removed");
    assertThat(out.resolve("inspect").toFile().list()).containsOnly("cell-1-run-1", "cell-2-run-1");
    assertThat(out.resolve("inspect/cell-1-run-1/inspect.html")).exists();
    assertThat(own.getParent().toFile().list()).containsOnly("kept.csv");
  }

  @Test
  void inspectWorksWhileAGrowthIsInterrupted() throws IOException {
    Path out = folder.resolve("out");
    run(Spoils.QUICK, out).succeeded();
    byte[] log = Files.readAllBytes(out.resolve("runs.bin"));
    String rows = Files.readString(out.resolve("runs.csv"));
    run(GROWN, out).succeeded();
    Files.write(out.resolve("runs.bin"), log);
    Files.writeString(out.resolve("runs.csv"), rows);
    Spoils.call("inspect", out, "--cell", 1, "--run", 1).refused(1, "repeat the run command");

    String inserted = Spoils.QUICK.replace("[19, 19]", "[16, 22], [19, 19]");
    run(inserted, out).succeeded();
    Files.write(out.resolve("runs.bin"), log);
    Files.writeString(out.resolve("runs.csv"), rows);
    Spoils.call("inspect", out, "--cell", 2, "--run", 1)
        .succeeded("repeat the run command to finish");
    run(inserted, out).succeeded("12 runs to play");
    assertThat(Spoils.succeed("inspect", out, "--cell", 2, "--run", 1).err())
        .doesNotContain("warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {"whole", "shards", "killed"})
  void aFolderOfFormat1Grows(String how) throws IOException {
    Path fixture = Path.of("src/test/resources/format-1/cournot");
    Path out = Files.createDirectory(folder.resolve("out"));
    for (String name : List.of("manifest.json", "runs.bin")) {
      Files.copy(fixture.resolve(name), out.resolve(name));
    }
    String old = Files.readString(fixture.resolve("study.toml"));
    String grown = old.replaceFirst("costs = \\[", "costs = [[18, 20], ");
    assertThat(grown).isNotEqualTo(old);
    if (how.equals("shards")) {
      for (String shard : List.of("1/2", "2/2")) {
        run(grown, out, "--shard", shard).succeeded("stored already");
      }
      merge(out).succeeded();
    } else {
      run(grown, out).succeeded("stored already");
    }
    if (how.equals("killed")) {
      // A kill just after the log's conversion leaves the old manifest beside it.
      Files.write(
          out.resolve("manifest.json"), Files.readAllBytes(fixture.resolve("manifest.json")));
      run(grown, out).succeeded("All runs are stored");
    }
    run(grown, out, "--replay").succeeded(" 8 runs to play, 4 stored");
    assertFresh(grown, out);
    run(old, out).succeeded("All runs are stored");
  }

  private Spoils run(String study, Path out, Object... flags) throws IOException {
    return Spoils.run(Spoils.study(folder, study), out, flags);
  }

  private static Spoils merge(Path out) {
    return Spoils.call("merge", out, "--out", out, "--no-report");
  }

  private void assertFresh(String study, Path out) throws IOException {
    Path fresh = Files.createTempDirectory(folder, "fresh");
    run(study, fresh).succeeded();
    assertThat(Rows.texts(out)).isEqualTo(Rows.texts(fresh));
  }
}
