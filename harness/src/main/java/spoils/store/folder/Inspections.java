package spoils.store.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.KeptFiles;
import spoils.files.Ledger;
import spoils.files.Outputs;
import spoils.store.manifest.Manifest;
import spoils.study.Cell;
import spoils.text.Names;
import spoils.text.Numbers;

/** The folders of {@code inspect}, which go by a cell's number and so must follow the study. */
public final class Inspections {
  public static final String PAGE = "inspect.html";

  private static final String FOLDER = "inspect";
  private static final Pattern NAME =
      Pattern.compile("cells?-([1-9]\\d{0,4})(?:-([1-9]\\d{0,4}))?-runs?-[\\d-]+");

  private Inspections() {}

  /** The folder for a name such as "cell 4, run 1". */
  public static Path folder(Folder results, String name) {
    return results.path().resolve(FOLDER).resolve(Names.slug(name));
  }

  /**
   * Starts to renew the files in such a folder. Each has a ledger of its own, and needs no lock.
   */
  public static Outputs outputs(Path folder, Consumer<String> warnings) throws IOException {
    return new Ledger(folder, warnings).outputs("inspect");
  }

  /** Removes those whose number stands for another cell, or for none, in {@code next}. */
  static void removeStale(Folder results, Manifest next, KeptFiles kept, Consumer<String> warnings)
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
            && remove(folder, kept, warnings)) {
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
        && before.get(cell).digest().equals(after.get(cell).digest());
  }

  /** Returns whether a page has gone. What the user has edited or put beside it stays. */
  private static boolean remove(Path folder, KeptFiles kept, Consumer<String> warnings)
      throws IOException {
    boolean page = Files.exists(folder.resolve(PAGE));
    if (Files.exists(folder.resolve(Ledger.FILE))) {
      outputs(folder, warnings).finish();
      Outputs.deleteIfEmpty(folder);
    } else if (page) {
      // An earlier release wrote it, and nothing says which of its files are the user's.
      kept.keepUnknown(FOLDER + "/" + folder.getFileName());
    }
    return page && !Files.exists(folder.resolve(PAGE));
  }
}
