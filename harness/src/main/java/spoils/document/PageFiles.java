package spoils.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spoils.chart.Drawing;
import spoils.files.OwnFiles;

/** The files of a page's figures and tables. Each gets a name of its own. */
final class PageFiles {
  static final String FIGURES = "figures/";
  static final String PANELS = FIGURES + "panels/";
  static final String TABLES = "tables/";

  /** How a page names its files. Users' text cannot match, since a page escapes its brackets. */
  private static final Pattern NAMED =
      Pattern.compile("<span class=\"file\">((?:figures|tables)/[^/<\\\\]+)\\.(?:pdf|tex)</span>");

  private final Path folder;
  private final Set<String> claimed = new HashSet<>();

  PageFiles(Path folder) {
    this.folder = folder;
  }

  /** A path with no extension, such as "figures/main-levels", with a number if it was taken. */
  String claim(String kind, String name) throws IOException {
    Files.createDirectories(folder.resolve(kind));
    String id = kind + name;
    for (int number = 2; !claimed.add(id); number++) {
      id = kind + name + "-" + number;
    }
    return id;
  }

  /** The PDF of one panel of a figure. */
  Path claimPanel(String figure, char letter) throws IOException {
    return path(claim(PANELS, name(figure) + "-" + letter) + ".pdf");
  }

  static String name(String id) {
    return id.substring(id.indexOf('/') + 1);
  }

  Path path(String file) {
    return folder.resolve(file);
  }

  /** Deletes the files that an older page named and this one does not. The user's own stay. */
  void removeOthersOf(Path olderPage) throws IOException {
    if (OwnFiles.includes(olderPage)) {
      for (Matcher named = NAMED.matcher(new String(Files.readAllBytes(olderPage), UTF_8));
          named.find(); ) {
        String id = named.group(1);
        if (id.startsWith(TABLES)) {
          removeUnclaimed(id, ".tex");
        } else if (Drawing.obstacle().isEmpty()) {
          // A machine that cannot draw leaves the figures that another has drawn.
          removeUnclaimed(id, ".pdf");
          removeUnclaimed(id, ".svg");
          for (char letter = 'a'; letter <= 'z'; letter++) {
            removeUnclaimed(PANELS + name(id) + "-" + letter, ".pdf");
          }
        }
      }
    }
  }

  private void removeUnclaimed(String id, String extension) throws IOException {
    if (!claimed.contains(id)) {
      OwnFiles.delete(path(id + extension));
    }
  }
}
