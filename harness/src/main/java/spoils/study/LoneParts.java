package spoils.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The parts of a study that have one cell each. No key of theirs is swept, so each is set against
 * the first of them.
 *
 * @param cells each one's cell, by the part's name, in the order of the study
 */
public record LoneParts(Study study, Map<String, Integer> cells) {
  public static LoneParts of(Study study) {
    Map<String, Integer> cells = new LinkedHashMap<>();
    SweptKeys.group(study.series(), Series::part)
        .forEach(
            (part, series) -> {
              List<Integer> own =
                  series.stream().flatMap(each -> each.cells().stream()).distinct().toList();
              if (own.size() == 1) {
                cells.put(part, own.getFirst());
              }
            });
    return new LoneParts(study, cells);
  }

  /** The name of the first. */
  public String base() {
    return cells.keySet().iterator().next();
  }

  /** A cell against that of the first. */
  public SweptKeys.Pair pair(int cell) {
    return SweptKeys.Pair.of(study, cell, cells.values().iterator().next());
  }

  public List<SweptKeys.Pair> pairs() {
    return cells.values().stream().distinct().skip(1).map(this::pair).toList();
  }
}
