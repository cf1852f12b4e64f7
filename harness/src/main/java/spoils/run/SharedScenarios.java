package spoils.run;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Scenario;
import spoils.study.Cell;
import spoils.study.Study;

/**
 * Builds each cell's scenario once for all workers, so that they share its payoff table. So does
 * the next cell, if it has the same game. A scenario is kept only while a worker holds it.
 */
final class SharedScenarios {
  private final Study study;
  private final Map<Integer, WeakReference<Scenario>> built = new ConcurrentHashMap<>();

  SharedScenarios(Study study) {
    this.study = study;
  }

  Scenario of(int cell) {
    Scenario before = alive(built.get(cell - 1));
    Scenario[] held = new Scenario[1];
    built.compute(
        cell,
        (_, known) -> {
          Scenario alive = alive(known);
          held[0] = alive == null ? build(cell, before) : alive;
          return new WeakReference<>(held[0]);
        });
    return held[0];
  }

  private Scenario build(int index, @Nullable Scenario before) {
    Cell cell = study.cells().get(index);
    return before != null && cell.hasGameOf(study.cells().get(index - 1))
        ? cell.scenario(before.game())
        : cell.scenario();
  }

  private static @Nullable Scenario alive(@Nullable WeakReference<Scenario> known) {
    return known == null ? null : known.get();
  }
}
