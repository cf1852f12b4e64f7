package spoils.study;

import java.util.List;

/**
 * Cells that differ only in costs.
 *
 * @param part the name of the study's part that it comes from, or empty
 * @param cells indexes into the study's cells; two series may share one
 */
public record Series(String name, String part, List<Integer> cells) {
  public Series {
    cells = List.copyOf(cells);
  }
}
