package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.FullTests;
import spoils.Rows;

/** A study of more cells than get every file in full. */
class LargeSweepTest {
  private static final String STUDY =
      """
      runs = 2
      market = { quantities = [15, 20, 25] }
      [learning]
      alpha = { from = 0.1, to = 0.5, count = 32 }
      beta = { from = 0.1, to = 0.2, count = 32 }
      horizon = 50
      """;

  @TempDir private Path folder;

  @Test
  @FullTests
  void itsFilesAreAPartOfTheFullOnesAndItsPageIsSmall() throws IOException {
    Path out = folder.resolve("out");
    Spoils run = Spoils.succeed("run", Spoils.study(folder, STUDY), "--out", out, "--threads", 3);
    assertThat(run.err()).contains("--full");
    Map<String, String> abridged = csvFiles(out);
    assertThat(abridged).doesNotContainKeys("impulse.csv", "distances.csv", "splits.csv");
    assertThat(Rows.of(out.resolve("contrasts.csv")).stream().map(row -> row.get("measure")))
        .contains("profit_gain", "market_price", "profit_2", "deviation_loss")
        .doesNotContain("price_1");
    assertThat(out.resolve("figures/sweep-map-1.svg")).content().contains("data:image/png");
    assertThat(Files.size(out.resolve("report.html"))).isLessThan(1_000_000);
    assertThat(out.resolve("report.html")).content().contains("with --full, impulse.csv has all");

    assertThat(Spoils.succeed("report", out, "--full", "--threads", 1).err())
        .doesNotContain("--full");
    Map<String, String> full = csvFiles(out);
    assertThat(full).containsKeys("impulse.csv", "distances.csv", "splits.csv");
    abridged.forEach(
        (name, text) -> {
          Set<String> kept = text.lines().collect(Collectors.toSet());
          List<String> all = full.get(name).lines().toList();
          assertThat(all.stream().filter(kept::contains)).as(name).isEqualTo(text.lines().toList());
          assertThat(all.size() > kept.size())
              .as(name)
              .isEqualTo(name.matches("(estimates|contrasts).csv"));
        });
  }

  @Test
  void itsSeriesOfCostsKeepTheirDistances() throws IOException {
    String study =
        STUDY.replace("beta = { from = 0.1, to = 0.2, count = 32 }", "beta = 0.1")
            + """
            [[part]]
            name = "lone"
            learning.beta = { from = 0.1, to = 0.2, count = 32 }
            [[part]]
            name = "costs"
            learning.alpha = 0.3
            market.costs = [[19, 19], [13, 25]]
            """;
    Path out = folder.resolve("out");
    Spoils.succeed("run", Spoils.study(folder, study), "--out", out, "--no-report");
    for (String file : List.of("distances.csv", "splits.csv")) {
      assertThat(Rows.of(out.resolve(file)).stream().map(row -> row.get("series")))
          .containsOnly("costs");
    }
  }

  private static Map<String, String> csvFiles(Path out) throws IOException {
    Map<String, String> texts = new HashMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(out, "*.csv")) {
      for (Path file : files) {
        texts.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return texts;
  }
}
