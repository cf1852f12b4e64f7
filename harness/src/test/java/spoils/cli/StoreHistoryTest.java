package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spoils.FullTests;
import spoils.Rows;
import spoils.cli.RawLog.RunId;

/**
 * Random histories of three results folders, against the test's own record of the runs that each
 * log has been given. After every step no intact run is lost or was played twice, and every file of
 * the user's is as it was.
 */
class StoreHistoryTest {
  private static final int STEPS = 24;
  private static final List<String> ALPHAS = List.of("0.1", "0.2", "0.3", "0.4");
  private static final String GAME =
      "My game\naction_1,action_2,profit_1,profit_2\n1,1,3,3\n1,2,0,4\n2,1,4,0\n2,2,1,1\n";
  private static final Pattern TO_PLAY = Pattern.compile(": (\\d+) runs? to play");

  /** The key under which the cell of each α is stored. */
  private static final Map<String, Long> KEYS = new HashMap<>();

  /** How often each kind of step came up, so that none can drop out unseen. */
  private static final Map<String, Integer> SEEN = new HashMap<>();

  /** A version of the study. Its cells are values of α. */
  private record Version(String name, List<String> cells) {
    Path writeIn(Path folder) throws IOException {
      return Files.writeString(
          folder.resolve("study.toml"),
          """
          name = "%s"
          market = { type = "table", file = "game.csv" }
          learning = { alpha = %s, memory = 0, beta = 0.05, stable_periods = 50 }
          """
              .formatted(name, cells));
    }

    Set<RunId> runs(int runs, int shard, int shards) {
      Set<RunId> ids = new HashSet<>();
      for (int cell = 0; cell < cells.size(); cell++) {
        for (int run = 0; run < runs; run++) {
          if ((cell + run) % shards == shard - 1) {
            ids.add(new RunId(KEYS.get(cells.get(cell)), run));
          }
        }
      }
      return ids;
    }
  }

  @TempDir private Path root;
  private SplittableRandom random;
  private List<Path> folders;

  /** The study and its table lie where the first folder keeps its copies of tables. */
  private Path studies;

  private final Map<Path, Version> lastRun = new HashMap<>();
  private final Map<Path, Set<RunId>> given = new TreeMap<>();
  private final Map<Path, String> usersFiles = new HashMap<>();

  @BeforeAll
  static void learnTheKeys(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("game.csv"), GAME);
    for (String alpha : ALPHAS) {
      Path out = folder.resolve(alpha);
      Spoils.run(new Version("keys", List.of(alpha)).writeIn(folder), out, "--runs", 1).succeeded();
      KEYS.put(alpha, RawLog.read(out.resolve("runs.bin")).getFirst().key());
    }
  }

  @AfterAll
  static void everyKindOfStepCameUp() {
    assertThat(SEEN)
        .containsOnlyKeys(
            "rename", "run", "shard", "damage", "merge of one", "merge of two", "refused merge");
  }

  static LongStream seeds() {
    int usual = FullTests.ON ? 40 : 2;
    return LongStream.range(0, Integer.getInteger("histories", usual));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noRunIsLostOrPlayedTwiceAndNoFileOfTheUsersChanges(long seed) throws IOException {
    random = new SplittableRandom(seed);
    folders = Stream.of("a", "b", "c").map(root::resolve).toList();
    studies = Files.createDirectories(folders.getFirst().resolve("payoffs"));
    plant(studies.resolve("game.csv"), GAME);
    for (int step = 0; step < STEPS; step++) {
      Path folder = pick(folders);
      switch (random.nextInt(9)) {
        case 0 -> run(folder, edit(folder), random.nextInt(1, 6), 1, 1);
        case 1, 2, 3 -> runShards(folder);
        case 4, 5, 6 -> merge();
        case 7 -> damage();
        default -> plantFiles(folder);
      }
    }
    Path folder = pick(folders);
    Version last = edit(folder);
    run(folder, last, 5, 1, 1);
    assertFresh(folder, last, 5);
  }

  /** The folder's study as it was, renamed, or with cells added, removed or reordered. */
  private Version edit(Path folder) {
    Version last = lastRun.get(folder);
    int choice = random.nextInt(5);
    if (last != null && choice < 2) {
      return last;
    }
    if (last != null && choice == 2) {
      saw("rename");
      return new Version(last.name().equals("first") ? "second" : "first", last.cells());
    }
    List<String> cells = new ArrayList<>(ALPHAS);
    Collections.shuffle(cells, random);
    return new Version(
        last == null ? "first" : last.name(), cells.subList(0, random.nextInt(1, 5)));
  }

  private void runShards(Path folder) throws IOException {
    Version version = edit(folder);
    int runs = random.nextInt(2, 6);
    int shards = random.nextInt(2, 4);
    int first = random.nextInt(shards);
    int tasks = random.nextBoolean() ? shards : 1;
    for (int task = 0; task < tasks; task++) {
      run(folder, version, runs, (first + task) % shards + 1, shards);
    }
  }

  private void run(Path folder, Version version, int runs, int shard, int shards)
      throws IOException {
    Set<RunId> wanted = version.runs(runs, shard, shards);
    Set<RunId> held = heldIn(List.of(folder));
    Set<RunId> missing = without(wanted, held);
    Path study = version.writeIn(studies);
    Spoils result;
    if (shards == 1) {
      result = Spoils.run(study, folder, "--runs", runs).succeeded();
      check(folder.resolve("runs.bin"), wanted, held);
    } else {
      result =
          Spoils.run(study, folder, "--runs", runs, "--shard", shard + "/" + shards).succeeded();
      check(folder.resolve("shards/" + shard + "-of-" + shards + "/runs.bin"), missing, Set.of());
    }
    Matcher toPlay = TO_PLAY.matcher(result.err());
    assertThat(toPlay.find() ? Integer.parseInt(toPlay.group(1)) : 0)
        .as(result.err())
        .isEqualTo(missing.size());
    lastRun.put(folder, version);
    saw(shards == 1 ? "run" : "shard");
  }

  private void merge() throws IOException {
    List<Path> sources =
        Stream.of(pick(folders), pick(folders)).distinct().filter(lastRun::containsKey).toList();
    if (sources.isEmpty()) {
      return;
    }
    Path target = random.nextBoolean() ? sources.getFirst() : pick(folders);
    int runs = random.nextInt(1, 4);
    Version largest =
        sources.stream()
            .map(lastRun::get)
            .max(Comparator.comparingInt(each -> each.cells().size()))
            .orElseThrow();
    Set<RunId> held = heldIn(sources);
    Path log = target.resolve("runs.bin");
    boolean covers =
        sources.stream().allMatch(each -> largest.cells().containsAll(lastRun.get(each).cells()));
    boolean complete =
        given.getOrDefault(log, Set.of()).containsAll(without(largest.runs(runs, 1, 1), held));
    boolean oneName =
        Stream.concat(sources.stream(), Stream.of(target))
            .allMatch(each -> lastRun.getOrDefault(each, largest).name().equals(largest.name()));

    Spoils result =
        Spoils.call(
            Stream.concat(
                    Stream.of("merge", "--out", target, "--runs", runs, "--no-report"),
                    sources.stream())
                .toArray());
    if (!covers || !complete || (!oneName && result.status() != 0)) {
      assertThat(result.status()).as(result.err()).isEqualTo(2);
      assertThat(result.err())
          .containsPattern("neither is known to be newer|unfinished shards|another study");
      check(log, Set.of(), Set.of());
      saw("refused merge");
    } else {
      result.succeeded();
      check(log, held, Set.of());
      lastRun.put(target, largest);
      assertFresh(target, largest, runs);
      saw(sources.size() == 1 ? "merge of one" : "merge of two");
    }
  }

  /** Cuts a log off anywhere, or flips a bit of a record. */
  private void damage() throws IOException {
    List<Path> logs = given.keySet().stream().filter(Files::exists).toList();
    if (logs.isEmpty()) {
      return;
    }
    Path log = pick(logs);
    byte[] bytes = Files.readAllBytes(log);
    if (bytes.length > RawLog.HEADER_BYTES && random.nextBoolean()) {
      bytes[random.nextInt(RawLog.HEADER_BYTES, bytes.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(log, bytes);
    } else {
      Files.write(log, Arrays.copyOf(bytes, random.nextInt(bytes.length + 1)));
    }
    given.get(log).retainAll(RawLog.read(log));
    saw("damage");
  }

  /** Under names that spoils uses too, once the folder is known to be one of results. */
  private void plantFiles(Path folder) throws IOException {
    if (Files.exists(folder.resolve("manifest.json"))) {
      for (String name :
          List.of("scoreboard.csv", "report.html", "inspect/cell-1-run-1/policies.csv")) {
        plant(folder.resolve(name), "mine");
      }
    }
  }

  private void plant(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    usersFiles.put(Files.writeString(file, text), text);
  }

  /** Checks every log and file, after one log had to gain some runs and was free to copy others. */
  private void check(Path written, Set<RunId> gained, Set<RunId> copiable) throws IOException {
    Set<RunId> record = given.computeIfAbsent(written, _ -> new HashSet<>());
    record.addAll(gained);
    RawLog.read(written).stream().filter(copiable::contains).forEach(record::add);
    for (Map.Entry<Path, Set<RunId>> log : given.entrySet()) {
      assertThat(RawLog.read(log.getKey()))
          .as("%s", log.getKey())
          .containsExactlyInAnyOrderElementsOf(log.getValue());
    }
    usersFiles.forEach((file, text) -> assertThat(file).hasContent(text));
  }

  private void assertFresh(Path folder, Version version, int runs) throws IOException {
    Path fresh = Files.createTempDirectory(root, "fresh");
    Spoils.run(version.writeIn(studies), fresh, "--runs", runs).succeeded();
    assertThat(Rows.texts(folder)).isEqualTo(Rows.texts(fresh));
  }

  private Set<RunId> heldIn(List<Path> some) {
    return given.entrySet().stream()
        .filter(log -> some.stream().anyMatch(log.getKey()::startsWith))
        .flatMap(log -> log.getValue().stream())
        .collect(Collectors.toSet());
  }

  private static Set<RunId> without(Set<RunId> runs, Set<RunId> others) {
    return runs.stream().filter(run -> !others.contains(run)).collect(Collectors.toSet());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static void saw(String step) {
    SEEN.merge(step, 1, Integer::sum);
  }
}
