package spoils.store.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;
import spoils.files.Ledger;
import spoils.files.Outputs;
import spoils.kernel.KernelChoice;
import spoils.output.csv.RunsFile;
import spoils.output.csv.SummaryFiles;
import spoils.run.Sweep;
import spoils.stats.Summary;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Provenance;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.study.toml.StudyText;

class StoredRunsTest {
  @Test
  void theOrderOfTheLogAndTheSizeOfTheWindowChangeNoByte(@TempDir Path folder) throws IOException {
    Study study =
        new StudyText(
                "s",
                "s",
"""
runs = 2600
[learning]
memory = 0
beta = 0.1
stable_periods = 50
alpha = [0.1, 0.2]
""")
            .parse();
    Manifest manifest = Manifest.of(study, Shard.WHOLE, Provenance.now(KernelChoice.SCALAR, 1));
    Log ordered = fill(folder.resolve("ordered"), manifest, List.of(Shard.WHOLE));
    Log scattered =
        fill(
            folder.resolve("scattered"),
            manifest,
            IntStream.rangeClosed(1, 9).mapToObj(i -> new Shard(10 - i, 9)).toList());
    Summary summary = new StoredRuns(ordered, manifest, 1).summarise();
    assertThat(ordered.folder())
        .as("a summary writes nothing")
        .isDirectoryNotContaining("glob:**.csv");
    SummaryFiles.write(outputs(ordered), summary);
    RunsFile.write(outputs(ordered), new StoredRuns(ordered, manifest, 1));
    StoredRuns shuffled = new StoredRuns(scattered, manifest, 3, 777);
    SummaryFiles.write(outputs(scattered), shuffled.summarise());
    RunsFile.write(outputs(scattered), shuffled);
    assertThat(Rows.texts(scattered.folder())).isEqualTo(Rows.texts(ordered.folder()));
    var rows = Rows.of(scattered.folder().resolve("runs.csv"));
    assertThat(rows).hasSize(5200);
    assertThat(rows.get(2600).stream().limit(2)).containsExactly("2", "1");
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

  private static Outputs outputs(Log log) throws IOException {
    return new Ledger(log.folder(), _ -> {}).outputs("csv");
  }
}
