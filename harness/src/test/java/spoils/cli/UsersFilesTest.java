package spoils.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command loses a user's file, or a user's edit of an output. */
class UsersFilesTest {
  private static final String STUDY =
      "name = 's'\nruns = 2\nlearning = { beta = 1e-2, stable_periods = 100 }\n";
  private static final String GAME =
      "action_1,action_2,profit_1,profit_2\n1,1,3,3\n1,2,0,4\n2,1,4,0\n2,2,1,1\n";
  private static final String TABLE_STUDY = STUDY + "market = { type = 'table', file = 'x.csv' }";

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "My game\n"})
  void aTableInThePlaceOfItsCopyStays(String title) throws IOException {
    Path own = write("payoffs/x.csv", title + GAME);
    Spoils.run(write("payoffs/x.toml", TABLE_STUDY), folder).succeeded();
    assertThat(own).hasContent(title + GAME);

    Path other = write("other/x.csv", GAME.replace("3,3", "2,2"));
    Path otherStudy = write("other/x.toml", TABLE_STUDY);
    Spoils.run(otherStudy, folder).succeeded("2 runs to play");
    assertThat(own).hasContent(title + GAME);
    Files.delete(other);
    Spoils.run(otherStudy, folder).succeeded("using its copy", "All runs are stored");
  }

  @Test
  void aCopyFollowsItsTableAlsoInAFolderOfTheLastRelease() throws IOException {
    Path released =
        Fixtures.copy(Path.of("src/test/resources/format-2/table"), folder.resolve("t"));
    Path out = released.resolve("whole");
    for (String game : List.of(GAME.replace("3,3", "2,2"), GAME)) {
      Files.writeString(released.resolve("dilemma.csv"), game);
      Spoils.run(released.resolve("study.toml"), out).succeeded();
      assertThat(out.resolve("payoffs/dilemma.csv")).hasContent(game);
    }
  }

  @Test
  void everyEditIsKeptAndEveryOutputRenewedAlsoInACopiedFolder() throws IOException {
    Path study = write("s.toml", STUDY);
    Path first = folder.resolve("first");
    Spoils.succeed("run", study, "--out", first);
    inspect(first);
    Path out = Fixtures.copy(first, folder.resolve("out"));
    List<Path> outputs = filesIn(out, ".*\\.(csv|html|pdf|svg|tex|json)");
    assertThat(outputs).hasSizeGreaterThan(30);
    for (Path output : outputs) {
      Files.writeString(output, " ", StandardOpenOption.APPEND);
    }

    Spoils.succeed("run", study, "--out", out)
        .succeeded(
            "All runs are stored", "that version is kept as " + out.resolve("cells-kept.csv"));
    inspect(out);
    for (Path output : outputs) {
      Path original = first.resolve(out.relativize(output));
      Path kept = Path.of(output.toString().replaceFirst("\\.\\w+$", "-kept$0"));
      assertThat(Files.readString(kept, ISO_8859_1))
          .isEqualTo(Files.readString(original, ISO_8859_1) + " ");
      if (!output.endsWith("manifest.json")) {
        assertThat(output).hasSameBinaryContentAs(original);
      }
    }
    assertThat(filesIn(out, ".*kept.*")).hasSameSizeAs(outputs);
  }

  @Test
  void aMergeKeepsAnEditAndShardsLeaveNoClutter() throws IOException {
    write("x.csv", GAME);
    Path study = write("s.toml", TABLE_STUDY);
    Path out = folder.resolve("out");
    for (int runs : List.of(2, 4)) {
      for (String shard : List.of("1/2", "2/2")) {
        Spoils.run(study, out, "--runs", runs, "--shard", shard).succeeded();
      }
      Spoils.succeed("merge", out, "--out", out, "--no-report");
      write("out/cells.csv", "mine");
    }
    assertThat(filesIn(out, ".*kept.*")).containsExactly(out.resolve("cells-kept.csv"));
  }

  @Test
  void aFolderWithNoLedgerLosesNothingAndWarnsOnce() throws IOException {
    Path released = Path.of("src/test/resources/format-2/table/whole");
    Path out = Fixtures.copy(released, folder.resolve("out"));
    Path own = write("out/figures/mine.pdf", "mine");
    write("out/shocks.csv", "stale");
    assertThat(Spoils.succeed("report", out).err()).containsOnlyOnce("is kept as");

    for (Path file : filesIn(released, ".*")) {
      Path name = released.relativize(file);
      Path kept = out.resolve("kept").resolve(name);
      assertThat(Files.exists(kept) ? kept : out.resolve(name)).hasSameBinaryContentAs(file);
    }
    assertThat(own).hasContent("mine");
    assertThat(out.resolve("kept/shocks.csv")).hasContent("stale");
    String page = Files.readString(out.resolve("report.html"));
    assertThat(filesIn(out, "(figures|tables)/[^/]*(pdf|tex)"))
        .filteredOn(file -> !page.contains(out.relativize(file).toString()))
        .containsExactly(own);
    assertThat(Spoils.succeed("report", out).err()).doesNotContain("is kept as");
  }

  @Test
  void anInspectionWithNoLedgerIsKeptWhenItsNumberChanges() throws IOException {
    Path out = folder.resolve("out");
    Spoils.run(write("s.toml", STUDY), out).succeeded();
    write("out/inspect/cell-1-run-1/inspect.html", "earlier");
    Spoils.run(write("s.toml", STUDY.replace("100", "200")), out).succeeded("1 page was removed");
    assertThat(out.resolve("inspect")).isEmptyDirectory();
    assertThat(out.resolve("kept/inspect/cell-1-run-1/inspect.html")).hasContent("earlier");
  }

  @Test
  void anEditedCopyOfATableStaysBesideAFreshOne() throws IOException {
    write("x.csv", GAME);
    Path study = write("s.toml", TABLE_STUDY);
    Path out = folder.resolve("out");
    Spoils.run(study, out).succeeded();
    String edited = GAME.replace("3,3", "2,2");
    Path copy = write("out/payoffs/x.csv", edited);
    Spoils.run(study, out).succeeded("All runs are stored");
    assertThat(copy).hasContent(edited);

    Files.delete(folder.resolve("x.csv"));
    Spoils.run(study, out).succeeded("using its copy", "All runs are stored");
  }

  @Test
  void anEditedInspectionOutlastsItsCell() throws IOException {
    Path out = folder.resolve("out");
    Spoils.run(write("s.toml", STUDY), out).succeeded();
    Spoils.succeed("inspect", out, "--cell", 1, "--run", 1);
    Path edited = write("out/inspect/cell-1-run-1/policies.csv", "mine");
    Spoils.run(write("s.toml", STUDY.replace("100", "200")), out)
        .succeeded("policies.csv is no longer among the results", "1 page was removed");
    assertThat(filesIn(out, "inspect/.*")).containsExactly(edited);
  }

  private static void inspect(Path out) {
    Spoils.succeed("inspect", out, "--cell", 1, "--run", 1);
    Spoils.succeed("inspect", out, "--cell", "1-1");
  }

  private static List<Path> filesIn(Path root, String names) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(
              file -> Files.isRegularFile(file) && root.relativize(file).toString().matches(names))
          .toList();
    }
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }
}
