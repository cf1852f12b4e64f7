package spoils.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;
import spoils.kernel.KernelChoice;
import spoils.store.Folder;
import spoils.store.LogWriter;
import spoils.store.Manifest;
import spoils.store.Provenance;
import spoils.store.Store;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.sweep.Shard;
import spoils.sweep.Sweep;

class ExportTest {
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
    Folder ordered = fill(folder.resolve("ordered"), manifest, List.of(Shard.WHOLE));
    Folder scattered =
        fill(folder.resolve("scattered"), manifest, List.of(new Shard(2, 2), new Shard(1, 2)));
    new Export(ordered, manifest, 1).write();
    new Export(scattered, manifest, 3, 777).write();
    assertThat(Rows.texts(scattered.path())).isEqualTo(Rows.texts(ordered.path()));
    var rows = Rows.of(scattered.path().resolve("runs.csv"));
    assertThat(rows).hasSize(5200);
    assertThat(rows.get(2600).stream().limit(2)).containsExactly("2", "1");
  }

  private static Folder fill(Path path, Manifest manifest, List<Shard> order) throws IOException {
    try (Store store = Store.open(new Folder(path), manifest, _ -> {});
        LogWriter log = store.append()) {
      for (Shard shard : order) {
        new Sweep(manifest.study(), shard.slots(manifest.study()), KernelChoice.SCALAR, 1, log)
            .run(_ -> {});
      }
    }
    return new Folder(path);
  }
}
