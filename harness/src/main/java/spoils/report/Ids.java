package spoils.report;

import spoils.study.Study;
import spoils.summary.SeriesSummary;

/** File names for what belongs to a series. */
final class Ids {
  private static final int LONGEST = 80;

  private Ids() {}

  static String of(SeriesSummary series) {
    return of(series.name());
  }

  /** A name that its slug does not spell out in full gets a hash, so that no two share a file. */
  static String of(String name) {
    String slug = Study.slug(name);
    boolean faithful =
        name.length() <= LONGEST && name.matches("([a-z0-9_]+(-[a-z0-9_]+)*)?( ?[a-z0-9_]+=\\d+)*");
    return faithful
        ? slug
        : slug.substring(0, Math.min(slug.length(), LONGEST))
            + "-"
            + Integer.toHexString(name.hashCode());
  }
}
