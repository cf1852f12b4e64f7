package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.Rows;
import spoils.study.toml.BuiltInStudies;
import spoils.study.toml.StudyText;

class CommandLineTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rnu | did you mean run?
          run | needs STUDY
          run mian | did you mean main?
          run main extra | unexpected argument extra
          run main --thread 2 | did you mean --threads?
          run main --runs | --runs needs a value
          run main --runs 0 | from 1 to
          run main --runs 1 --runs 2 | given twice
          run main --seed x | a whole number
          run main --threads -1 | from 1 to
          run main --shard 0/4 | I from 1 to N
          run main --kernel fast | auto, vector, scalar or plain
          theory --costs 10 | 2 to 6 numbers
          theory --costs 10,NaN | 2 to 6 numbers
          theory --costs 10,95 | not below the intercept
          studies nothing | no built-in study
          report nowhere | holds no results
          merge nowhere | needs --out DIR
          submit main | needs --shards N
          """)
  void aWrongArgumentGetsOneLineAndExit2(String words, String cause) {
    Spoils result = Spoils.call((Object[]) words.split(" "));
    result.refused(2, cause);
    assertThat(result.err()).hasLineCount(1);
    assertThat(result.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"run", "studies", "theory", "report", "inspect", "merge", "submit", "profile"})
  void eachCommandHasHelpWithAnExample(String command) {
    assertThat(Spoils.succeed("--help").out()).contains("  " + command + " ");
    assertThat(Spoils.succeed(command, "--help").out()).contains("Example: spoils " + command);
  }

  @Test
  void theoryGivesNumbersOrSaysWhyNot() {
    assertThat(Spoils.succeed("theory", "--costs", "10,28").out())
        .containsPattern("Equal relative gains +36.761 ");
    assertThat(Spoils.succeed("theory", "--costs", "1,80").out())
        .contains("undefined: the disagreement profit of firm 2 is 0");
  }

  @Test
  void aPrintedBuiltInIsTheSameStudy() throws IOException {
    for (String name : BuiltInStudies.NAMES) {
      assertThat(Spoils.succeed("studies").out()).contains(name);
      Path file = Spoils.study(folder, Spoils.succeed("studies", name).out());
      assertThat(StudyText.find(file.toString()).parse().fingerprint())
          .isEqualTo(StudyText.builtIn(name).parse().fingerprint());
    }
  }

  @Test
  void neitherADryRunNorAMistakeWritesAnything() throws IOException {
    Path out = folder.resolve("out");
    assertThat(Spoils.run(Spoils.study(folder, Spoils.QUICK), out, "--dry-run").succeeded().out())
        .contains("13/25", "3 cells, 36 runs", "Estimated time", "Estimated memory");
    Spoils.run(Spoils.study(folder, "rnus = 1"), out).refused(2, ":1: rnus");
    assertThat(out).doesNotExist();
  }

  @Test
  void aDryRunCountsWhatIsLeft() throws IOException {
    Path out = folder.resolve("out");
    Path study = Spoils.study(folder, Spoils.QUICK);
    Spoils.run(study, out, "--runs", 2).succeeded();
    Spoils.run(study, out, "--runs", 6, "--shard", "1/2").succeeded();
    assertThat(Spoils.run(study, out, "--dry-run").succeeded().out())
        .contains("24 runs left to play, 12 stored already");
    assertThat(Spoils.run(study, out, "--dry-run", "--shard", "1/2").succeeded().out())
        .contains("9 runs left to play, 9 stored already");
    assertThat(
            Spoils.run(study, out, "--dry-run", "--seed", 2)
                .succeeded("would not run here", "seed 1, not 2")
                .out())
        .contains("36 runs in all");
  }

  @Test
  void aForecastThatNoTrialBacksIsALowerBound() throws IOException {
    Path study = Spoils.study(folder, "market = { type = 'logit', firms = 5 }");
    assertThat(Spoils.run(study, folder.resolve("out"), "--dry-run").succeeded().out())
        .contains("at least")
        .doesNotContain("within a factor");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        """
        [market]
        type = "logit"
        prices = 6
        costs = [1, 0.5]
        [learning]
        beta = 1e-3
        memory = 2
        alpha_2 = 0.3
        """
      })
  void threadsKernelAndLocaleChangeNoByte(String text) throws IOException {
    Path study = Spoils.study(folder, text.isEmpty() ? Spoils.QUICK : "runs = 12\n" + text);
    Spoils.run(study, folder.resolve("one"), "--threads", 1, "--kernel", "vector").succeeded();
    Spoils.run(study, folder.resolve("two"), "--threads", 2, "--kernel", "scalar").succeeded();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      Spoils.run(study, folder.resolve("seven"), "--threads", 7).succeeded();
    } finally {
      Locale.setDefault(before);
    }
    assertThat(Rows.texts(folder.resolve("one")))
        .isEqualTo(Rows.texts(folder.resolve("two")))
        .isEqualTo(Rows.texts(folder.resolve("seven")));
  }

  @Test
  void aCellsRunsDoNotDependOnItsPlace() throws IOException {
    Spoils.run(Spoils.study(folder, Spoils.QUICK), folder.resolve("all")).succeeded();
    Spoils.run(
            Spoils.study(folder, Spoils.QUICK.replace("[19, 19], [13, 25], ", "")),
            folder.resolve("last"))
        .succeeded();
    assertThat(Rows.of(folder.resolve("last/runs.csv")).getLast().stream().skip(1))
        .containsExactlyElementsOf(
            Rows.of(folder.resolve("all/runs.csv")).getLast().stream().skip(1).toList());
  }

  @Test
  void theLongFormHasEveryEstimateOfTheWideOne() throws IOException {
    Spoils.run(Spoils.study(folder, Spoils.QUICK), folder.resolve("out")).succeeded();
    List<List<String>> expected = new ArrayList<>();
    for (CSVRecord cell : Rows.of(folder.resolve("out/cells.csv"))) {
      for (String name : cell.toMap().keySet()) {
        if (cell.isMapped(name + "_se")) {
          expected.add(
              List.of(
                  cell.get("cell"),
                  name,
                  cell.get(name),
                  cell.get(name + "_se"),
                  cell.get(name + "_low"),
                  cell.get(name + "_high")));
        }
      }
    }
    assertThat(folder.resolve("out/estimates.csv"))
        .content()
        .startsWith("cell,measure,value,se,low,high\n");
    assertThat(Rows.of(folder.resolve("out/estimates.csv")))
        .map(CSVRecord::toList)
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void theScoreboardFollowsTheRunsEvenWithNoReport() throws IOException {
    Path scores = folder.resolve("scoreboard.csv");
    Spoils.succeed("run", "calvano", "--runs", 1, "--out", folder, "--no-report");
    String first = Files.readString(scores);
    Spoils.succeed("run", "calvano", "--runs", 3, "--out", folder, "--no-report");
    assertThat(scores).content().contains("Profit gain").isNotEqualTo(first);
  }

  @Test
  void cappedRunsAreFlaggedCountedAndKept() throws IOException {
    Spoils.run(Spoils.study(folder, Spoils.QUICK + "max_periods = 500"), folder.resolve("out"))
        .succeeded("36 runs reached max_periods");
    assertThat(Rows.of(folder.resolve("out/runs.csv")))
        .hasSize(36)
        .allMatch(row -> row.get("converged").equals("0") && row.get("periods").equals("500"));
  }

  @Test
  void inspectReplaysARunAndNoticesAChangedRow() throws IOException {
    Path out = folder.resolve("out");
    Spoils.run(Spoils.study(folder, Spoils.QUICK), out).succeeded();
    assertThat(Spoils.succeed("inspect", out, "--cell", 2, "--run", 3).out())
        .contains("matches the stored row", "Limit cycle");
    Path shown = out.resolve("inspect/cell-2-run-3");
    var policy = Rows.of(shown.resolve("policies.csv")).get(11);
    assertThat(policy.get("lag1_quantity_1") + " " + policy.get("lag1_quantity_2"))
        .isEqualTo("15 18");
    var best =
        Rows.of(shown.resolve("q_2.csv")).subList(99, 108).stream()
            .max(Comparator.comparingDouble(row -> Rows.number(row, "q")));
    assertThat(best.orElseThrow().get("quantity")).isEqualTo(policy.get("quantity_2"));
    assertThat(Files.readString(shown.resolve("inspect.html")).split("<img", -1)).hasSize(4);
    Spoils.call("inspect", out, "--cell", 4, "--run", 1).refused(2, "from 1 to 3");
    Path runs = out.resolve("runs.csv");
    Files.writeString(runs, Files.readString(runs).replace("\n2,3,1,", "\n2,3,1,9"));
    Spoils.call("inspect", out, "--cell", 2, "--run", 3).refused(1, "differs from the stored run");
  }
}
