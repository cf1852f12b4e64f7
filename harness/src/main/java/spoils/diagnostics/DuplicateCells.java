package spoils.diagnostics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.SeedOnlyKeys;
import spoils.study.Study;

/**
 * Finds cells that are one model with other seeds, so that a sweep would show noise as an effect.
 */
final class DuplicateCells {
  private final List<Cell> cells;
  private final Map<List<Settings>, Integer> firstOfModel = new HashMap<>();

  DuplicateCells(Study study) {
    cells = study.cells();
  }

  /** Whether this cell repeats one of those asked about before. */
  Optional<Artefact> repeats(int index) {
    Cell cell = cells.get(index);
    List<Settings> firms = cell.learning().firms();
    if (firms.stream().allMatch(firm -> SeedOnlyKeys.of(firm).isEmpty())) {
      return Optional.empty();
    }
    List<Settings> model = new ArrayList<>(List.of(cell.marketSettings()));
    firms.forEach(firm -> model.add(firm.without(SeedOnlyKeys.of(firm).toArray(String[]::new))));
    int first = firstOfModel.computeIfAbsent(model, _ -> index);
    if (first == index) {
      return Optional.empty();
    }
    boolean observesOtherwise = !observed(cells.get(first)).equals(observed(cell));
    return Optional.of(
        new Artefact(
            Artefact.Kind.DUPLICATE,
            "%s, so this is cell %s with other seeds, and any difference between the two is noise; give that key one value there"
                .formatted(
                    observesOtherwise
                        ? "observe has no effect with memory = 0"
                        : cell.agents().stream()
                                .anyMatch(agent -> agent.algorithm().exploration().floor() > 0)
                            ? "beta has no effect while epsilon is at most epsilon_floor"
                            : "beta has no effect with epsilon = 0",
                    first + 1)));
  }

  private static List<Value> observed(Cell cell) {
    return cell.learning().firms().stream()
        .filter(firm -> firm.has("observe"))
        .map(firm -> firm.get("observe"))
        .toList();
  }
}
