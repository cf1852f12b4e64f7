package spoils.kernel;

/**
 * How a firm departs from its best action in period t. An ε-greedy one plays at random with the
 * chance max(floor, ε exp(−βt)). With a temperature T, it follows Boltzmann's rule: each action has
 * a chance in proportion to exp(value / (T exp(−βt))).
 *
 * @param epsilon 0 with Boltzmann's rule
 * @param temperature 0 if the firm is ε-greedy
 */
public record Exploration(double epsilon, double floor, double temperature, double beta) {
  public static final Exploration NONE = epsilonGreedy(0, 0, 0);

  public Exploration {
    if (!(Math.min(epsilon, floor) >= 0 && Math.max(epsilon, floor) <= 1)) {
      throw new IllegalArgumentException(
          "epsilon and its floor must be in [0, 1], not " + epsilon + " and " + floor);
    }
    if (!(Math.min(temperature, beta) >= 0 && Double.isFinite(Math.max(temperature, beta)))) {
      throw new IllegalArgumentException(
          "temperature and beta must be finite and not negative, not "
              + temperature
              + " and "
              + beta);
    }
    if (temperature > 0 && epsilon + floor > 0) {
      throw new IllegalArgumentException("Boltzmann exploration has no epsilon, and no floor");
    }
    // Adding 0 turns −0 into 0. With −0, no gap between explorations would ever end.
    epsilon += 0.0;
    floor += 0.0;
    beta += 0.0;
  }

  public static Exploration epsilonGreedy(double epsilon, double floor, double beta) {
    return new Exploration(epsilon, floor, 0, beta);
  }

  public static Exploration boltzmann(double temperature, double beta) {
    return new Exploration(0, 0, temperature, beta);
  }

  public boolean isBoltzmann() {
    return temperature > 0;
  }
}
