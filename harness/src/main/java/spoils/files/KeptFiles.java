package spoils.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds another place for what is in the way of an output and not ours to delete, and says so. */
public final class KeptFiles {
  private static final String KEPT = "kept";

  private final Path folder;
  private final Consumer<String> warnings;
  private boolean warnedOfUnknown;

  KeptFiles(Path folder, Consumer<String> warnings) {
    this.folder = folder;
    this.warnings = warnings;
  }

  /**
   * An output that the user has changed stays beside the new one, as in {@code cells-kept.csv}.
   *
   * @param copy whether the file must also stay where it is until it is replaced
   */
  synchronized void keepEdited(String name, boolean copy) throws IOException {
    Path file = folder.resolve(name);
    Path place = keep(file, withSuffix(file, "-" + KEPT), copy);
    warnings.accept(
        "%s was changed after spoils wrote it; that version is kept as %s".formatted(file, place));
  }

  /** One that has no successor is in nobody's way, and a paper may still use it. */
  void leaveEdited(String name) {
    warnings.accept(
        "%s is no longer among the results; it stays, out of date, since it was changed after spoils wrote it"
            .formatted(folder.resolve(name)));
  }

  /**
   * A file or folder with no digest in the ledger goes under {@code kept/}. An earlier release may
   * have left hundreds, so they share one warning.
   */
  public synchronized void keepUnknown(String name) throws IOException {
    Path file = folder.resolve(name);
    Path place = keep(file, folder.resolve(KEPT).resolve(name), false);
    if (!warnedOfUnknown) {
      warnedOfUnknown = true;
      warnings.accept(
          "%s is yours, or is from an earlier release and may hold your edits; it is kept as %s, and any others like it are in %s too"
              .formatted(file, place, folder.resolve(KEPT)));
    }
  }

  /** Takes the first free name, or one that has the same bytes already. */
  private static Path keep(Path file, Path wanted, boolean copy) throws IOException {
    Optional<String> digest = Digest.ofFile(file);
    Path place = wanted;
    for (int number = 2;
        Files.exists(place, NOFOLLOW_LINKS)
            && (digest.isEmpty() || !digest.equals(Digest.ofFile(place)));
        number++) {
      place = withSuffix(wanted, "-" + number);
    }
    Files.createDirectories(place.toAbsolutePath().resolveSibling(""));
    if (copy && digest.isPresent()) {
      AtomicFile.writeDurably(place, out -> Files.copy(file, out));
    } else {
      Files.move(file, place, StandardCopyOption.REPLACE_EXISTING);
    }
    return place;
  }

  /** The suffix goes before the extension, so that the file still opens with a click. */
  private static Path withSuffix(Path file, String suffix) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return file.resolveSibling(name.substring(0, dot) + suffix + name.substring(dot));
  }
}
