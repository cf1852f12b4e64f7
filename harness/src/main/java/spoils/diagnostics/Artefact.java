package spoils.diagnostics;

/**
 * What one check found in one cell.
 *
 * @param advice what to change, from "; " on, if that is not part of the facts
 */
record Artefact(Kind kind, String facts, String advice) {
  /** Cells with artefacts of one kind share a warning. {@code cells.csv} has these names. */
  enum Kind {
    OFF_GRID,
    COARSE_GRID,
    TIES,
    DUPLICATE,
    LITTLE_EXPLORATION,
    NEVER_STOPS_EXPLORING,
    ENDS_EXPLORING,
    STOPS_EXPLORING,
    AT_EDGE
  }

  Artefact(Kind kind, String facts) {
    this(kind, facts, "");
  }
}
