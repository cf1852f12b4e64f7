package spoils.diagnostics;

/**
 * What one check found in one cell.
 *
 * @param text the facts, and what to change
 */
record Artefact(Kind kind, String text) {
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
}
