package spoils.diagnostics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.learning.LearningKeys;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.study.Cell;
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
    List<Settings> model = new ArrayList<>();
    firms.forEach(own -> model.add(own.without(seedsOnly(cell, own).map(Key::name).toList())));
    if (model.equals(firms)) {
      return Optional.empty();
    }
    model.add(cell.marketSettings());
    int first = firstOfModel.computeIfAbsent(model, _ -> index);
    List<Settings> earlier = cells.get(first).learning().firms();
    return IntStream.range(0, firms.size())
        .boxed()
        .flatMap(
            firm ->
                seedsOnly(cell, firms.get(firm))
                    .filter(key -> !firms.get(firm).word(key).equals(earlier.get(firm).word(key)))
                    .map(
                        key ->
                            key.name()
                                + " has no effect "
                                + key.effect(firms.get(firm), cell.market().shocks()).reason()))
        .findFirst()
        .map(
            reason ->
                new Artefact(
                    Artefact.Kind.DUPLICATE,
                    "%s, so this is cell %s with other seeds, and any difference between the two is noise; give that key one value there"
                        .formatted(reason, first + 1)));
  }

  private static Stream<Key> seedsOnly(Cell cell, Settings own) {
    return LearningKeys.ALL.stream()
        .filter(
            key ->
                own.has(key)
                    && key.effect(own, cell.market().shocks()).reach() == Key.Effect.Reach.SEEDS);
  }
}
