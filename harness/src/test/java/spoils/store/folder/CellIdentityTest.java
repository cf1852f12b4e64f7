package spoils.store.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.kernel.KernelChoice;
import spoils.run.Sweep;
import spoils.store.log.Completeness;
import spoils.store.log.RunRange;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Provenance;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/** Stored runs follow their cell, wherever it stands in a study and whatever stands beside it. */
class CellIdentityTest {
  @TempDir private Path path;

  @Test
  void aStudyFindsItsRunsAmongThoseOfOtherCells() throws IOException {
    Folder folder = new Folder(path);
    Manifest first = manifest("[0.1, 0.2]");
    Manifest second = manifest("[0.3, 0.1]");
    play(folder, first);
    assertThat(folder.stored(second, Completeness.ANY).stream()).containsExactly(3, 4, 5);
    assertThat(new RunRange(1, 2, 2).read(folder.log(), second).getFirst().result())
        .isEqualTo(new RunRange(0, 2, 2).read(folder.log(), first).getFirst().result());

    // The first record is damaged, so the next writer copies the log.
    byte[] bytes = Files.readAllBytes(folder.log().file());
    bytes[70] ^= 1;
    Files.write(folder.log().file(), bytes);
    Files.delete(path.resolve(Manifest.FILE));
    play(folder, second);
    new Merge(List.of(path), Optional.empty(), _ -> {}).into(folder).close();
    assertThat(folder.stored(second, Completeness.ANY).cardinality()).isEqualTo(6);
    assertThat(folder.stored(first, Completeness.ANY).cardinality()).isEqualTo(6);
    assertThat(folder.log().scan(first).faults().messages()).isEmpty();
  }

  @Test
  void aLogOfFormatOneServesAStudyWithOtherCells() throws IOException {
    Folder folder = new Folder(Path.of("src/test/resources/format-1/logit"));
    Manifest stored = folder.manifest();
    Study study = stored.study();
    Study reversed =
        new Study(
            study.name(), study.runs(), study.seed(), study.cells().reversed(), study.series());
    Manifest wanted = Manifest.of(reversed, Shard.WHOLE, stored.provenance());
    assertThat(new RunRange(0, 3, 3).read(folder.log(), wanted).getFirst().result())
        .isEqualTo(new RunRange(1, 3, 3).read(folder.log(), stored).getFirst().result())
        .isNotEqualTo(new RunRange(0, 3, 3).read(folder.log(), stored).getFirst().result());
  }

  @Test
  void eachCellHasItsOwnStreamVersion() throws IOException {
    Folder folder = new Folder(path);
    Manifest ours = manifest("[0.1, 0.2]");
    List<Integer> versions = List.of(ours.streamVersions().getFirst(), 99);
    Manifest theirs =
        new Manifest(ours.study(), ours.fingerprint(), versions, ours.shard(), ours.provenance());
    play(folder, theirs);
    Manifest read = folder.manifest();
    assertThat(read.streamVersions()).isEqualTo(versions);
    assertThat(read.canReplay(0)).isTrue();
    assertThat(read.canReplay(1)).isFalse();
    assertThat(ours.conflictWith(read).orElseThrow()).contains("random-stream version 99");
    assertThat(folder.stored(ours, Completeness.ANY).stream()).containsExactly(0, 1, 2);
  }

  private static Manifest manifest(String alphas) {
    String text =
        "runs = 3\n[learning]\nmemory = 0\nbeta = 0.1\nstable_periods = 50\nalpha = " + alphas;
    return Manifest.of(
        new StudyText("s", "s", text).parse(), Shard.WHOLE, Provenance.now(KernelChoice.SCALAR, 1));
  }

  private static void play(Folder folder, Manifest manifest) throws IOException {
    try (Store store = Store.open(folder, manifest, _ -> {})) {
      store.fill(
          Completeness.ANY,
          (slots, log) ->
              new Sweep(manifest.study(), slots, KernelChoice.SCALAR, 1, log)
                  .run(_ -> {})
                  .seconds());
    }
  }
}
