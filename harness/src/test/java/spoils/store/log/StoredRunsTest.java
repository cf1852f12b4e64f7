package spoils.store.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;
import spoils.diagnostics.Artefacts;
import spoils.files.Ledger;
import spoils.files.Outputs;
import spoils.kernel.KernelChoice;
import spoils.output.csv.RunsFile;
import spoils.output.csv.SummaryFiles;
import spoils.run.Sweep;
import spoils.stats.Detail;
import spoils.stats.Summary;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Provenance;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.threads.Threads;

class StoredRunsTest {
  /** Series that interleave, and enough cells for threads to share out their rows. */
  private static final String STUDY =
      """
      runs = 30
      [market]
      costs = [[19, 19], [16, 22], [13, 25]]
      [learning]
      memory = 0
      beta = 0.1
      stable_periods = 50
      alpha = { from = 0.1, to = 0.3, count = 23 }
      """;

  @Test
  void theOrderOfTheLogTheBlocksAndTheThreadsChangeNoByte(@TempDir Path folder) throws IOException {
    Study study = new StudyText("s", "s", STUDY).parse();
    Manifest manifest = Manifest.of(study, Shard.WHOLE, Provenance.now(KernelChoice.SCALAR, 1));
    Log ordered = fill(folder.resolve("ordered"), manifest, List.of(Shard.WHOLE));
    Log scattered =
        fill(
            folder.resolve("scattered"),
            manifest,
            IntStream.rangeClosed(1, 9).mapToObj(i -> new Shard(10 - i, 9)).toList());
    write(new StoredRuns(ordered, manifest), ordered);
    var rows = Rows.of(ordered.folder().resolve("runs.csv"));
    assertThat(rows).hasSize(69 * 30);
    assertThat(rows.get(30).stream().limit(2)).containsExactly("2", "1");
    // Parts of a cell, a cell, and several.
    for (int runsABlock : new int[] {7, 30, 130}) {
      StoredRuns runs = new StoredRuns(scattered, manifest, runsABlock);
      assertThat(Threads.granting(5).call(() -> write(runs, scattered))).isEqualTo(2 * 69 * 30);
      assertThat(Rows.texts(scattered.folder())).isEqualTo(Rows.texts(ordered.folder()));
    }
  }

  @Test
  void everySlotIsInOneBlockAndAGroupHoldsWholeCells() {
    Study study = new StudyText("s", "s", STUDY).parse();
    for (int most = 1; most < 3000; most += 1 + most / 4) {
      Blocks blocks = Blocks.of(study, most);
      int slot = 0;
      for (int block = 0; block < blocks.count(); block++) {
        assertThat(blocks.firstSlot(block)).isEqualTo(slot);
        assertThat(block % blocks.inAGroup() != 0 || slot % study.runs() == 0).isTrue();
        assertThat(blocks.size(block)).isBetween(1, most);
        assertThat(blocks.of(slot)).isEqualTo(block);
        slot += blocks.size(block);
        assertThat(blocks.of(slot - 1)).isEqualTo(block);
      }
      assertThat(slot).isEqualTo(study.totalRuns());
    }
  }

  /** Returns the runs that both passes have told of. */
  private static long write(StoredRuns runs, Log log) throws IOException {
    LongAdder told = new LongAdder();
    Outputs outputs = new Ledger(log.folder(), _ -> {}).outputs("csv");
    Summary summary = runs.summarise(Detail.FULL, told::add);
    SummaryFiles.write(outputs, summary, Artefacts.of(runs.study()).with(summary));
    RunsFile.write(outputs, runs, told::add);
    return told.sum();
  }

  private static Log fill(Path path, Manifest manifest, List<Shard> order) throws IOException {
    Log stored = new Log(Files.createDirectories(path));
    try (LogWriter log = stored.append(manifest, stored.scan(manifest), () -> {})) {
      for (Shard shard : order) {
        new Sweep(manifest.study(), shard.slots(manifest.study()), KernelChoice.SCALAR, 1, log)
            .run(_ -> {});
      }
    }
    return stored;
  }
}
