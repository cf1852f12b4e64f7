package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.FullTests;
import spoils.Rows;

class TiesTest {
  /** The plain kernel's runs stand in for those of a release that rounds otherwise. */
  @Test
  void inspectSaysWhyARunDecidedByRoundingCannotBeReplayed(@TempDir Path folder)
      throws IOException {
    Path study =
        Spoils.study(
            folder,
            "runs = 12\n"
                + "learning = { memory = 0, alpha = 0.5, delta = 0.5, beta = 1e-4, stable_periods ="
                + " 10000 }");
    Path out = folder.resolve("out");
    Spoils.run(study, out, "--kernel", "plain").succeeded();
    Path manifest = out.resolve("manifest.json");
    Files.writeString(manifest, Files.readString(manifest).replace("\"plain\"", "\"vector\""));
    Spoils.succeed("report", out);
    assertThat(
            IntStream.rangeClosed(1, 12)
                .mapToObj(run -> Spoils.call("inspect", out, "--cell", 1, "--run", run).err()))
        .anyMatch(said -> said.contains("rounding alone picks the greedy action"));
  }

  /** With no memory and fast learning, rounding decides ties, and the kernels' runs part. */
  @Test
  @FullTests
  void whereRunsPartTheKernelsStillAgreeInTheMean(@TempDir Path folder) throws IOException {
    Path study =
        Spoils.study(
            folder,
            "runs = 300\n"
                + "learning = { memory = 0, alpha = 0.5, delta = 0.5, beta = 1e-4, stable_periods ="
                + " 10000 }");
    Path plain = folder.resolve("plain");
    Path tuned = folder.resolve("tuned");
    Spoils.run(study, plain, "--kernel", "plain").succeeded();
    Spoils.run(study, tuned).succeeded();
    assertThat(Rows.texts(tuned).get("runs"))
        .as("some runs part")
        .isNotEqualTo(Rows.texts(plain).get("runs"));
    CSVRecord theirs = Rows.of(plain.resolve("cells.csv")).getFirst();
    CSVRecord ours = Rows.of(tuned.resolve("cells.csv")).getFirst();
    for (String column : List.of("total_quantity", "profit_1", "profit_2", "periods")) {
      double se =
          Math.hypot(Rows.number(theirs, column + "_se"), Rows.number(ours, column + "_se"));
      assertThat(Rows.number(ours, column))
          .as(column)
          .isCloseTo(Rows.number(theirs, column), within(4 * se));
    }
  }
}
