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
import spoils.threads.Threads;

/**
 * Finds cells that are one model with other seeds, so that a sweep would show noise as an effect.
 */
final class DuplicateCells {
  private DuplicateCells() {}

  /** For each cell, that it repeats an earlier one, if it does. */
  static List<Optional<Artefact>> in(List<Cell> cells) {
    Map<List<Settings>, Integer> firstOfModel = new HashMap<>();
    List<Optional<Artefact>> found = new ArrayList<>();
    for (Optional<List<Settings>> model : Threads.map(cells, DuplicateCells::model)) {
      int index = found.size();
      found.add(
          model
              .map(settings -> firstOfModel.computeIfAbsent(settings, _ -> index))
              .filter(first -> first != index)
              .flatMap(first -> repeats(cells, index, first)));
    }
    return found;
  }

  /** A cell's settings without those that only change its seeds, if it has any such. */
  private static Optional<List<Settings>> model(Cell cell) {
    List<Settings> firms = cell.learning().firms();
    List<Settings> model = new ArrayList<>();
    firms.forEach(own -> model.add(own.without(seedsOnly(cell, own).map(Key::name).toList())));
    if (model.equals(firms)) {
      return Optional.empty();
    }
    model.add(cell.marketSettings());
    return Optional.of(model);
  }

  private static Optional<Artefact> repeats(List<Cell> cells, int index, int first) {
    Cell cell = cells.get(index);
    List<Settings> firms = cell.learning().firms();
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
