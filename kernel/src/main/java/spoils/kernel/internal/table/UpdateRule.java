package spoils.kernel.internal.table;

import spoils.kernel.Scenario;
import spoils.kernel.algorithm.QLearning;

/**
 * The Q-learning update: Q ← (1 − α) Q + α π + αδ max Q′. A hot loop that spells it out keeps this
 * order of terms, so that it rounds alike.
 */
public record UpdateRule(double oneMinusAlpha, double alpha, double alphaDelta) {

  /**
   * A firm that moves every other period discounts its next move twice. A fixed rule keeps its
   * values.
   */
  public static UpdateRule of(Scenario scenario, int firm) {
    if (!(scenario.algorithm(firm) instanceof QLearning q)) {
      return new UpdateRule(1, 0, 0);
    }
    double alphaDelta = q.alpha() * q.discount();
    return new UpdateRule(
        1 - q.alpha(), q.alpha(), scenario.alternating() ? alphaDelta * q.discount() : alphaDelta);
  }

  /** The new value of an action worth {@code old} that led to a state worth {@code nextValue}. */
  public double apply(double old, double profit, double nextValue) {
    return oneMinusAlpha * old + alpha * profit + alphaDelta * nextValue;
  }
}
