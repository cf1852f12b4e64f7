package spoils.stats;

import spoils.measure.Measure;
import spoils.study.Series;
import spoils.study.Study;

/** How much a study's files say beyond {@code runs.csv} and {@code cells.csv}, which are whole. */
public enum Detail {
  FULL,

  /**
   * The long files keep to the main measures, impulses are not written, and a series of one cell
   * has no distances. In a large sweep the rest would take most of the time and the disk.
   */
  ABRIDGED;

  public static final int MOST_CELLS_IN_FULL = 1000;

  /** What a study gets unless more is asked for. */
  public static Detail of(Study study) {
    return study.cells().size() > MOST_CELLS_IN_FULL ? ABRIDGED : FULL;
  }

  /** Whether the long files have rows for a measure. */
  public boolean lists(Measure measure) {
    return this == FULL || measure.isIn(Measure.Use.MAIN);
  }

  boolean hasDistances(Series series) {
    return this == FULL || series.cells().size() > 1;
  }
}
