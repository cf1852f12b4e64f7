package spoils.store.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.kernel.KernelChoice;
import spoils.store.format.CellKeys;
import spoils.store.log.Completeness;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Provenance;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/** A task opens only the shards that can hold one of its runs. */
class ShardIndexTest {
  private static final int SHARDS = 6;

  @TempDir private Path path;
  private Folder whole;

  @BeforeEach
  void startEveryShard() throws IOException {
    whole = new Folder(path);
    for (int index = 1; index <= SHARDS; index++) {
      start(task("[0.1, 0.2]", index, SHARDS));
    }
  }

  @Test
  void aTaskOfAnUnchangedStudyNeedsNoOtherShard() throws IOException {
    for (int index = 1; index < SHARDS; index++) {
      Files.writeString(
          whole.shard(new Shard(index, SHARDS)).path().resolve(Manifest.FILE), "unreadable");
    }
    Manifest task = task("[0.1, 0.2]", SHARDS, SHARDS);
    whole.checkFits(task);
    assertThat(needed(task)).isEmpty();
  }

  @Test
  void aChangedStudyNeedsTheShardsThatHadItsRuns() throws IOException {
    // Two cells start at shards 1 and 4, and three at 1, 3 and 5.
    assertThat(needed(task("[0.1, 0.2, 0.3]", 4, SHARDS)))
        .as("a cell at the end")
        .containsExactly("5-of-6");
    assertThat(needed(task("[0.3, 0.1, 0.2]", 4, SHARDS)))
        .as("one in front")
        .containsExactly("2-of-6", "3-of-6");
    assertThat(needed(task("[0.1, 0.2]", 1, 3)))
        .as("another split")
        .containsExactly("1-of-6", "3-of-6", "4-of-6", "6-of-6");
  }

  @Test
  void aShardWhosePastIsUnknownIsAlwaysRead() throws IOException {
    try (Stream<Path> entries = Files.list(path.resolve("shards/.index-2"))) {
      Files.delete(
          entries.filter(file -> file.toString().contains("2-of-6")).findFirst().orElseThrow());
    }
    start(task("[0.1, 0.2]", 2, SHARDS));
    assertThat(needed(task("[0.1, 0.2]", 4, SHARDS))).containsExactly("2-of-6");
  }

  private List<String> needed(Manifest task) throws IOException {
    return new ShardIndex(whole)
        .mayHold(task, new CellKeys(task), task.shard().slots(task.study())).stream()
            .map(shard -> shard.path().getFileName().toString())
            .toList();
  }

  private void start(Manifest task) throws IOException {
    try (Store store = Store.open(whole.shard(task.shard()), task, _ -> {})) {
      store.fill(Completeness.ANY, (_, _) -> 0);
    }
  }

  private static Manifest task(String alphas, int index, int count) {
    Study study = new StudyText("s", "s", "runs = 12\nlearning.alpha = " + alphas).parse();
    return Manifest.of(study, new Shard(index, count), Provenance.now(KernelChoice.SCALAR, 1));
  }
}
