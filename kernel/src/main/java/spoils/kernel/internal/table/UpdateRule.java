package spoils.kernel.internal.table;

import spoils.kernel.Learner;

/**
 * The Q-learning update: Q ← (1 − α) Q + α π + αδ max Q′. A hot loop that spells it out keeps this
 * order of terms, so that it rounds alike.
 */
public record UpdateRule(double oneMinusAlpha, double alpha, double alphaDelta) {
  public static UpdateRule of(Learner learner) {
    return new UpdateRule(1 - learner.alpha(), learner.alpha(), learner.alpha() * learner.delta());
  }

  /** For a firm that moves every other period, and so discounts its next move twice. */
  public static UpdateRule inTurn(Learner learner) {
    UpdateRule rule = of(learner);
    return new UpdateRule(rule.oneMinusAlpha, rule.alpha, rule.alphaDelta * learner.delta());
  }

  /** The new value of an action worth {@code old} that led to a state worth {@code nextValue}. */
  public double apply(double old, double profit, double nextValue) {
    return oneMinusAlpha * old + alpha * profit + alphaDelta * nextValue;
  }
}
