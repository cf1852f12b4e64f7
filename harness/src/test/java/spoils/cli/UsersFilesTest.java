package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.files.OwnFiles;

/** No command replaces or deletes a file that spoils did not write. */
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
  void everyOutputIsRenewedUnlessTheUserHasTakenItsPlace() throws IOException {
    Path out = folder.resolve("out");
    List<Object[]> commands =
        List.of(
            new Object[] {"run", write("s.toml", STUDY), "--out", out},
            new Object[] {"inspect", out, "--cell", 1, "--run", 1},
            new Object[] {"inspect", out, "--cell", 1});
    commands.forEach(Spoils::succeed);
    commands.forEach(Spoils::succeed);

    Map<String, Integer> writers =
        Map.of(
            "cells.csv",
            0,
            "report.html",
            0,
            "figures/s-levels.pdf",
            0,
            "figures/s-levels.svg",
            0,
            "tables/s-profits.tex",
            0,
            "inspect/cell-1-run-1/q_2.csv",
            1,
            "inspect/cell-1-runs-1-2/policies.csv",
            2);
    for (Map.Entry<String, Integer> writer : writers.entrySet()) {
      Path own = write("out/" + writer.getKey(), "mine");
      Spoils.call(commands.get(writer.getValue())).refused(2, own + " was not written by spoils");
      assertThat(own).hasContent("mine");
      Files.delete(own);
    }
  }

  @Test
  void whatAReportNoLongerHasIsDeletedOnlyIfSpoilsWroteIt() throws IOException {
    Path out = folder.resolve("out");
    Spoils.succeed("run", write("s.toml", STUDY), "--out", out);
    List<Path> own = new ArrayList<>();
    for (String name : List.of("scoreboard.csv", "paper-index.csv", "figures/s-levels.pdf")) {
      own.add(write("out/" + name, "mine"));
    }
    Spoils.succeed("run", write("s.toml", STUDY.replace("'s'", "'renamed'")), "--out", out);
    assertThat(own).allSatisfy(file -> assertThat(file).hasContent("mine"));
    assertThat(out.resolve("figures/s-levels.svg")).doesNotExist();
  }

  @Test
  void aProfileIsRefusedBeforeItPlays() throws IOException {
    Path own = write("notes.html", "<!DOCTYPE html>\n<html lang=\"en\">mine");
    Spoils.call("profile", "main", "--out", own).refused(2, "was not written by spoils");
    assertThat(own).content().endsWith("mine");
  }

  @Test
  void everyKindOfFileThatWasReleasedIsKnown() throws IOException {
    for (String root :
        List.of("src/test/resources/format-2/table/whole", "../results", "../profiles")) {
      try (Stream<Path> files = Files.walk(Path.of(root))) {
        assertThat(
                files.filter(
                    file -> file.toString().matches("(?!.*payoffs).*\\.(csv|html|pdf|svg|tex)")))
            .isNotEmpty()
            .allSatisfy(file -> assertThat(OwnFiles.includes(file)).isTrue());
      }
    }
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }
}
