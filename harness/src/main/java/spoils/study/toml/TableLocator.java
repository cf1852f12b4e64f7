package spoils.study.toml;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import spoils.settings.Value;

/** Says where to read the payoff table that a study names. */
@FunctionalInterface
public interface TableLocator {
  /** Takes a path from the folder of the study file. */
  TableLocator BESIDE_STUDY = (studyFile, _, path) -> Path.of(studyFile).resolveSibling(path);

  /** The file for {@code path}, as the study wrote it. It need not exist. */
  Path locate(String studyFile, String studyName, String path) throws IOException;

  /** Takes every table from a folder of copies, whatever has become of the original. */
  static TableLocator copiesIn(Path folder) {
    return (_, _, path) -> copyIn(folder, path);
  }

  /** Where a folder of copies has the table. A copy that once took the spare name keeps it. */
  static Path copyIn(Path folder, String path) {
    Path spare = folder.resolve(Value.File.spareName(path));
    return Files.exists(spare) ? spare : folder.resolve(Value.File.copyName(path));
  }

  /**
   * Looks beside the study, and then for a copy in its results folder.
   *
   * @param results the results folder of a study with this name
   */
  static TableLocator orCopy(Function<String, Path> results, Consumer<String> warnings) {
    return (studyFile, studyName, path) -> {
      Path original = BESIDE_STUDY.locate(studyFile, studyName, path);
      if (Files.exists(original)) {
        return original;
      }
      Optional<Path> copy = copyUnder(results.apply(studyName), path);
      copy.ifPresent(found -> warnings.accept(original + " is gone; using its copy " + found));
      return copy.orElse(original);
    };
  }

  /** The folder's own copy, or else the newest of a shard or a submission. */
  private static Optional<Path> copyUnder(Path results, String path) throws IOException {
    Path name = Path.of(Value.File.COPIES, Value.File.copyName(path));
    Path own = copyIn(results.resolve(Value.File.COPIES), path);
    if (Files.isRegularFile(own)) {
      return Optional.of(own);
    }
    if (!Files.isDirectory(results)) {
      return Optional.empty();
    }
    try (Stream<Path> copies =
        Files.find(results.toRealPath(), 4, (file, _) -> file.endsWith(name))) {
      return copies.max(Comparator.comparingLong(file -> file.toFile().lastModified()));
    } catch (UncheckedIOException unreadable) {
      throw new IOException(unreadable.getMessage(), unreadable);
    }
  }
}
