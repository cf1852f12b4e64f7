package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spoils.Rows;

/** Whatever happens to a results folder, finishing the study ends in the unbroken bytes. */
class StoreHistoryTest {
  private static final int RUNS = 7;
  private static final String STUDY =
      """
      name = "history"
      market.costs = %s
      learning = { memory = 0, beta = 0.05, stable_periods = 50 }
      """;

  private static final List<String> COSTS =
      List.of(
          "[[19, 19], [10, 28]]",
          "[[13, 25], [19, 19], [10, 28]]",
          "[[10, 28], [19, 19]]",
          "[[7, 31]]");

  @TempDir private Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anySequenceOfEditsCutsFlipsShardsMergesAndRunsEndsInTheUnbrokenBytes(long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Path study = folder.resolve("study.toml");
    Path out = folder.resolve("out");
    for (int step = 0; step < 10; step++) {
      edit(study, random);
      int runs = random.nextInt(1, RUNS + 4);
      int shards = random.nextInt(2, 4);
      switch (random.nextInt(6)) {
        case 0 -> recover(() -> Spoils.run(study, out, "--runs", runs)).succeeded();
        case 1, 2 -> {
          String shard = random.nextInt(1, shards + 1) + "/" + shards;
          recover(() -> Spoils.run(study, out, "--runs", runs, "--shard", shard)).succeeded();
        }
        case 3 -> {
          Spoils merged = merge(out);
          assertThat(
                  merged.status() == 0
                      || merged.err().matches("(?s).*(unfinished shards|does not exist).*"))
              .as(merged.err())
              .isTrue();
        }
        default -> damage(out, random);
      }
    }
    edit(study, random);
    if (random.nextBoolean()) {
      for (String shard : List.of("1/2", "2/2")) {
        recover(() -> Spoils.run(study, out, "--runs", RUNS + 4, "--shard", shard)).succeeded();
      }
      merge(out).succeeded();
      Spoils.run(study, out, "--runs", RUNS).succeeded("All runs are stored");
    } else {
      recover(() -> Spoils.run(study, out, "--runs", RUNS)).succeeded();
    }
    Spoils.run(study, folder.resolve("unbroken"), "--runs", RUNS).succeeded();
    assertThat(Rows.texts(out)).isEqualTo(Rows.texts(folder.resolve("unbroken")));
  }

  /** Grows, shrinks or reorders the sweep. */
  private static void edit(Path study, SplittableRandom random) throws IOException {
    Files.writeString(study, STUDY.formatted(COSTS.get(random.nextInt(COSTS.size()))));
  }

  private static Spoils merge(Path out) throws IOException {
    return recover(() -> Spoils.call("merge", out, "--out", out, "--no-report"));
  }

  /** Repeats a command after moving away each log whose header it names as damaged, as it says. */
  private static Spoils recover(Supplier<Spoils> command) throws IOException {
    while (true) {
      Spoils result = command.get();
      Matcher named = Pattern.compile("spoils: (.*) has a damaged header").matcher(result.err());
      if (!named.find()) {
        return result;
      }
      Files.delete(Path.of(named.group(1)));
    }
  }

  private static void damage(Path out, SplittableRandom random) throws IOException {
    if (!Files.exists(out)) {
      return;
    }
    List<Path> logs;
    try (Stream<Path> files = Files.walk(out)) {
      logs = files.filter(file -> file.endsWith("runs.bin")).sorted().toList();
    }
    if (!logs.isEmpty()) {
      Path log = logs.get(random.nextInt(logs.size()));
      byte[] bytes = Files.readAllBytes(log);
      if (bytes.length > 0 && random.nextBoolean()) {
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
        Files.write(log, bytes);
      } else {
        Files.write(log, Arrays.copyOf(bytes, random.nextInt(bytes.length + 1)));
      }
    }
  }
}
