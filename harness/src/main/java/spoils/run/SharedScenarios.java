package spoils.run;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import spoils.kernel.Scenario;
import spoils.study.Study;

/**
 * Builds each cell's scenario once for all workers, so that they share its payoff table. It is kept
 * only while a worker holds it.
 */
final class SharedScenarios {
  private final Study study;
  private final Map<Integer, WeakReference<Scenario>> built = new ConcurrentHashMap<>();

  SharedScenarios(Study study) {
    this.study = study;
  }

  Scenario of(int cell) {
    Scenario[] held = new Scenario[1];
    built.compute(
        cell,
        (_, known) -> {
          Scenario alive = known == null ? null : known.get();
          held[0] = alive == null ? study.cells().get(cell).scenario() : alive;
          return new WeakReference<>(held[0]);
        });
    return held[0];
  }
}
