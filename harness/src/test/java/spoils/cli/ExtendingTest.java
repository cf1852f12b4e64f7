package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spoils.Rows.number;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.FullTests;
import spoils.Rows;

/** The examples of docs/extending.md, each applied to the sources, compiled and played. */
@FullTests
class ExtendingTest {
  @TempDir private Path folder;
  private String section = "";

  @Test
  void theLibraryExamplePrintsWhatThePageShows() throws Exception {
    assertThat(apply("Use the kernel as a library")).containsExactly("Example");
    assertThat(java("Example").out()).isEqualTo(blocks("text").getFirst());
  }

  /** Fictitious play converges to Nash in a Cournot duopoly, where each firm makes 24. */
  @Test
  void aLearnerTakesTwoFiles() throws Exception {
    assertThat(apply("Add a learner")).containsExactly("FictitiousPlay", "Strategies");
    List<CSVRecord> cells = play();
    assertThat(cells).extracting(cell -> cell.get("recall")).containsExactly("0.9", "1");
    assertThat(cells).allSatisfy(cell -> assertThat(number(cell, "total_quantity")).isEqualTo(48));
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("strategy = fictitious; recall");
    assertThat(spoils("inspect", "out", "--cell", 1, "--run", 1).err()).doesNotContain("warning");
  }

  @Test
  void aKeyTakesTwoFilesAndItsNeutralValueKeepsTheRuns() throws Exception {
    assertThat(apply("Add a key")).containsExactly("QLearning", "QLearningKeys");
    List<CSVRecord> cells = play();
    CSVRecord before = cellsWithoutTheExample("(?m)^hysteresis.*").getFirst();
    for (String column : List.of("periods", "profit_1", "profit_2")) {
      assertThat(cells.getFirst().get(column)).isEqualTo(before.get(column));
    }
    assertThat(folder.resolve("out/report.html")).content().contains("Share of bad news ignored");

    // A tuned engine that took the new option would ignore it, and so differ from the reference.
    spoils("run", "study.toml", "--out", "plain", "--kernel", "plain", "--no-report");
    assertThat(Rows.of(folder.resolve("plain/cells.csv")).getLast().toMap())
        .isEqualTo(cells.getLast().toMap())
        .containsEntry("hysteresis", "0.5");
  }

  /** With costs of 13 and 25, the firms make 30 and 18 at Nash. */
  @Test
  void aMeasureTakesOneFileAndStoredRunsGainIt() throws Exception {
    assertThat(apply("Add a measure")).containsExactly("Measures");
    Spoils.run(Spoils.study(folder, blocks("toml").getFirst()), folder.resolve("out")).succeeded();
    spoils("report", "out");
    assertThat(Rows.of(folder.resolve("out/runs.csv")))
        .hasSize(20)
        .allSatisfy(
            run -> {
              double most = Math.max(number(run, "quantity_1"), number(run, "quantity_2"));
              assertThat(number(run, "leader_share"))
                  .isCloseTo(most / number(run, "total_quantity"), within(1e-9));
            });
    assertThat(number(Rows.of(folder.resolve("out/theory.csv")).getFirst(), "leader_share"))
        .isCloseTo(30 / 48.0, within(1e-9));
    assertThat(folder.resolve("out/figures/sweep-outcomes.svg")).content().contains("largest firm");
  }

  /** Compiles the files that a section adds or changes, and returns their classes' names. */
  private List<String> apply(String heading) throws IOException {
    String page = Files.readString(Launcher.PROJECT.resolve("docs/extending.md"));
    section = page.substring(page.indexOf("## " + heading)).split("\n## ", 2)[0];
    List<String> names = new ArrayList<>();
    for (String source : blocks("java")) {
      names.add(source.replaceFirst("(?s).*?public (?:class|record) (\\w+).*", "$1"));
      Files.writeString(folder.resolve(names.getLast() + ".java"), source);
    }
    for (String diff : blocks("diff")) {
      String[] fileAndHunks = diff.substring("+++ ".length()).split("\n", 2);
      Path file = Launcher.PROJECT.resolve(fileAndHunks[0]);
      String source = Files.readString(file);
      for (String hunk : fileAndHunks[1].split("@@\n", -1)) {
        assertThat(source).containsOnlyOnce(without("+", hunk));
        source = source.replace(without("+", hunk), without("-", hunk));
      }
      Files.writeString(folder.resolve(file.getFileName()), source);
      names.add(file.getFileName().toString().replace(".java", ""));
    }
    String[] words =
        Stream.concat(
                Stream.of("-proc:none", "-cp", classPath(), "-d", folder.toString()),
                names.stream().map(name -> folder.resolve(name + ".java").toString()))
            .toArray(String[]::new);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, words);
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    return names;
  }

  /** A hunk's lines but those with a sign: the old text without "+", and the new without "-". */
  private static String without(String sign, String hunk) {
    return hunk.lines()
        .filter(line -> !line.startsWith(sign))
        .map(line -> line.substring(1) + "\n")
        .collect(Collectors.joining());
  }

  private List<String> blocks(String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(section)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** Plays the section's study, with its report, and returns its cells. */
  private List<CSVRecord> play() throws Exception {
    Files.writeString(folder.resolve("study.toml"), blocks("toml").getFirst());
    spoils("run", "study.toml", "--out", "out");
    return Rows.of(folder.resolve("out/cells.csv"));
  }

  private List<CSVRecord> cellsWithoutTheExample(String newKey) throws IOException {
    Path study = Spoils.study(folder, blocks("toml").getFirst().replaceAll(newKey, ""));
    Spoils.run(study, folder.resolve("before")).succeeded();
    return Rows.of(folder.resolve("before/cells.csv"));
  }

  private Spoils spoils(Object... words) throws Exception {
    return java(Stream.concat(Stream.of(Main.class.getName()), Stream.of(words)).toArray());
  }

  /** Starts Java with the flags of this one. */
  private Spoils java(Object... words) throws Exception {
    List<Object> command =
        new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin/java")));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", classPath()));
    command.addAll(List.of(words));
    return new Launcher(folder).call(command.toArray()).succeeded();
  }

  /** The example's classes come first, and so replace those of the build. */
  private String classPath() {
    return folder + File.pathSeparator + System.getProperty("java.class.path");
  }
}
