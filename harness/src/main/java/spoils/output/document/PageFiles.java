package spoils.output.document;

import java.util.HashSet;
import java.util.Set;

/** The files of a page's figures and tables. Each gets a name of its own. */
final class PageFiles {
  static final String FIGURES = "figures/";
  static final String PANELS = FIGURES + "panels/";
  static final String TABLES = "tables/";

  private final Set<String> claimed = new HashSet<>();

  /** A path with no extension, such as "figures/main-levels", with a number if it was taken. */
  String claim(String kind, String name) {
    String id = kind + name;
    for (int number = 2; !claimed.add(id); number++) {
      id = kind + name + "-" + number;
    }
    return id;
  }

  /** The PDF of one panel of a figure. */
  String claimPanel(String figure, char letter) {
    return claim(PANELS, name(figure) + "-" + letter) + ".pdf";
  }

  static String name(String id) {
    return id.substring(id.indexOf('/') + 1);
  }
}
