package spoils.kernel.internal.table;

import spoils.kernel.Learner;
import spoils.kernel.Scenario;

/**
 * The Q-learning update: Q ← (1 − α) Q + α π + αδ max Q′. A hot loop that spells it out keeps this
 * order of terms, so that it rounds alike.
 */
public record UpdateRule(double oneMinusAlpha, double alpha, double alphaDelta) {

  /** A firm that moves every other period discounts its next move twice. */
  public static UpdateRule of(Scenario scenario, int firm) {
    Learner learner = scenario.agent(firm).learner();
    double alphaDelta = learner.alpha() * learner.delta();
    return new UpdateRule(
        1 - learner.alpha(),
        learner.alpha(),
        scenario.alternating() ? alphaDelta * learner.delta() : alphaDelta);
  }

  /** The new value of an action worth {@code old} that led to a state worth {@code nextValue}. */
  public double apply(double old, double profit, double nextValue) {
    return oneMinusAlpha * old + alpha * profit + alphaDelta * nextValue;
  }
}
