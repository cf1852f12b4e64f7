package spoils.kernel;

/**
 * The three rates of a Q-learner, from which {@link Agent#builder} starts.
 *
 * @param alpha the learning rate, in (0, 1]
 * @param beta the decay rate, from 0: ε or the temperature falls as exp(−βt)
 * @param delta the discount factor, in [0, 1)
 */
public record Learner(double alpha, double beta, double delta) {}
