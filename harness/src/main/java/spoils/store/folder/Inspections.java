package spoils.store.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.OwnFiles;
import spoils.store.manifest.Manifest;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.text.Numbers;

/** The folders of {@code inspect}, which go by a cell's number and so must follow the study. */
public final class Inspections {
  private static final String FOLDER = "inspect";
  private static final Pattern NAME =
      Pattern.compile("cells?-([1-9]\\d{0,4})(?:-([1-9]\\d{0,4}))?-runs?-[\\d-]+");

  /** The files in such a folder. A copy that the user has kept under another name is not one. */
  private static final Pattern OUTPUT =
      Pattern.compile(
          "inspect\\.html|(policies|path|deviations|learning_curves?|q_\\d)\\.csv"
              + "|figures/(panels/)?(policies|path|impulse|deviations(-firm-\\d)?|learning-curve(-firms)?)(-[a-z])?\\.(pdf|svg)"
              + "|tables/(cycle|visits|conduct|final-profits)\\.tex");

  private Inspections() {}

  /** The folder for a name such as "cell 4, run 1". */
  public static Path folder(Folder results, String name) {
    return results.path().resolve(FOLDER).resolve(Study.slug(name));
  }

  /** Removes those whose number stands for another cell, or for none, in {@code next}. */
  static void removeStale(Folder results, Manifest next, Consumer<String> warnings)
      throws IOException {
    Path all = results.path().resolve(FOLDER);
    if (!Files.isDirectory(all) || !results.hasManifest()) {
      return;
    }
    List<Cell> before = results.manifest().study().cells();
    List<Cell> after = next.study().cells();
    int removed = 0;
    try (Stream<Path> folders = Files.list(all)) {
      for (Path folder : folders.toList()) {
        Matcher name = NAME.matcher(String.valueOf(folder.getFileName()));
        if (name.matches()
            && !cells(name).allMatch(cell -> sameCell(before, after, cell))
            && removeOwnFiles(folder)) {
          removed++;
        }
      }
    }
    if (removed > 0) {
      warnings.accept(
          "the cells have other numbers now, so %s removed from %s; spoils inspect makes them again"
              .formatted(Numbers.count(removed, "page") + (removed == 1 ? " was" : " were"), all));
    }
  }

  /** The places of the cells that a folder's name speaks of. */
  private static IntStream cells(Matcher name) {
    int first = Integer.parseInt(name.group(1));
    return IntStream.range(
        first - 1, name.group(2) == null ? first : Integer.parseInt(name.group(2)));
  }

  private static boolean sameCell(List<Cell> before, List<Cell> after, int cell) {
    return cell < Math.min(before.size(), after.size())
        && before.get(cell).identity().equals(after.get(cell).identity());
  }

  /** Returns whether there were any. What the user has put there stays, and so do its folders. */
  private static boolean removeOwnFiles(Path folder) throws IOException {
    boolean any = false;
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        if (OUTPUT.matcher(folder.relativize(file).toString()).matches()
            && OwnFiles.includes(file)) {
          Files.delete(file);
          any = true;
        } else if (Files.isDirectory(file, NOFOLLOW_LINKS) && isEmpty(file)) {
          Files.delete(file);
        }
      }
    }
    return any;
  }

  private static boolean isEmpty(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.findAny().isEmpty();
    }
  }
}
