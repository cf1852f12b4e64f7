package spoils.kernel;

/**
 * One firm's Q-learning algorithm.
 *
 * @param alpha the learning rate, in (0, 1]
 * @param beta the decay rate, from 0: ε or the temperature falls as exp(−βt)
 * @param delta the discount factor, in [0, 1)
 */
public record Learner(double alpha, double beta, double delta) {
  public Learner {
    if (!(alpha > 0 && alpha <= 1)) {
      throw new IllegalArgumentException("alpha must be in (0, 1], not " + alpha);
    }
    if (!(beta >= 0 && Double.isFinite(beta))) {
      throw new IllegalArgumentException("beta must be finite and not negative, not " + beta);
    }
    if (!(delta >= 0 && delta < 1)) {
      throw new IllegalArgumentException("delta must be in [0, 1), not " + delta);
    }
  }
}
