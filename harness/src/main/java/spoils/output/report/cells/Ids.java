package spoils.output.report.cells;

import spoils.stats.SeriesSummary;
import spoils.text.Names;

/** File names for what belongs to a series. */
public final class Ids {
  private static final int LONGEST = 80;
  private static final String LETTER = "[\\p{Ll}\\p{Lo}\\p{Lm}\\p{M}0-9_]";

  private Ids() {}

  public static String of(SeriesSummary series) {
    return of(series.name());
  }

  /** A name that its slug does not spell out in full gets a hash, so that no two share a file. */
  public static String of(String given) {
    String name = Names.composed(given);
    String slug = Names.fileName(name);
    boolean faithful =
        name.length() <= LONGEST && name.matches("(W+(-W+)*)?( ?W+=\\d+)*".replace("W", LETTER));
    return faithful
        ? slug
        : slug.replaceFirst("^(.{" + LONGEST + "}).+", "$1")
            + "-"
            + Integer.toHexString(name.hashCode());
  }
}
