package spoils.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Optional;
import java.util.stream.Stream;
import spoils.store.folder.Folder;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.text.BadInput;
import spoils.text.Names;

/** Where a study's results go when no folder is named. */
final class DefaultFolder {
  private DefaultFolder() {}

  /**
   * The folder under {@code root} that bears the study's name. Folders of format 1 have only the
   * name's ASCII letters, and such a folder stays in use if it holds a study of this name.
   */
  static Path of(Path root, String name) {
    Path own = root.resolve(Names.fileName(name));
    if (Names.isAscii(name) || Files.exists(own)) {
      return own;
    }
    return Stream.of(Normalizer.Form.NFC, Normalizer.Form.NFD)
        .map(form -> root.resolve(Study.slug(Normalizer.normalize(name, form))))
        .filter(folder -> holds(new Folder(folder), name))
        .findFirst()
        .orElse(own);
  }

  private static boolean holds(Folder folder, String name) {
    try {
      return studyIn(folder).map(Names::fileName).equals(Optional.of(Names.fileName(name)));
    } catch (IOException | UncheckedIOException | BadInput unreadable) {
      return false;
    }
  }

  /**
   * The name in the folder's manifest, in a shard's, or in the copy that waiting jobs will read.
   */
  private static Optional<String> studyIn(Folder folder) throws IOException {
    Optional<Folder> started =
        Stream.concat(Stream.of(folder), folder.shards().stream())
            .filter(Folder::hasManifest)
            .findFirst();
    if (started.isPresent()) {
      return Optional.of(started.get().manifest().study().name());
    }
    try (Stream<Path> copies =
        Files.find(
            folder.path().resolve("slurm"), 3, (file, _) -> file.toString().endsWith(".toml"))) {
      return copies.sorted().findFirst().map(copy -> StudyText.find(copy.toString()).name());
    }
  }
}
