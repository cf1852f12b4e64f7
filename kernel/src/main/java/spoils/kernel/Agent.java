package spoils.kernel;

import java.util.Optional;
import java.util.OptionalInt;
import spoils.kernel.algorithm.FixedRule;
import spoils.kernel.algorithm.QLearning;
import spoils.kernel.algorithm.QLearning.Start;
import spoils.kernel.algorithm.QLearning.Update;

/**
 * One firm of a {@link Scenario}: its algorithm, and what it sees. If the algorithm has a policy,
 * the firm also sees those of the market's variables that are seen.
 *
 * @param memory the periods that it remembers, 0, 1 or 2; if empty, those of the scenario
 * @param observes what it remembers of each
 * @param shocksObserved 1 if it sees this period's shock before it chooses, and 2 if also the last
 */
public record Agent(
    Algorithm algorithm, OptionalInt memory, Observation observes, int shocksObserved) {
  /** Describes a firm that plays by {@link QLearning}. What is left out is as in Martin et al. */
  public static final class Builder {
    private final Learner learner;
    private InitialQ initialQ = InitialQ.RANDOM;
    private Start range = Start.NEAR_ZERO;
    private double epsilon = 1;
    private double floor;
    private double temperature;
    private boolean updatesAll;
    private boolean sarsa;
    private OptionalInt memory = OptionalInt.empty();
    private Observation observes = Observation.SIGNAL;
    private int shocksObserved;

    private Builder(Learner learner) {
      this.learner = learner;
    }

    public Builder initialQ(InitialQ start) {
      initialQ = start;
      return this;
    }

    /** The range of the {@link InitialQ#RANDOM} start. */
    public Builder initialRange(double low, double high) {
      range = new Start.Random(low, high);
      return this;
    }

    /** The ε of its {@link Exploration}. At 0 it never explores. */
    public Builder epsilonGreedy(double initial) {
      epsilon = initial;
      temperature = 0;
      return this;
    }

    public Builder epsilonFloor(double least) {
      floor = least;
      return this;
    }

    /** Boltzmann's rule in place of ε, from this temperature. */
    public Builder boltzmann(double initial) {
      temperature = initial;
      epsilon = 0;
      return this;
    }

    /** {@link Update#ALL}. */
    public Builder updatesAll(boolean all) {
      updatesAll = all;
      return this;
    }

    /** {@link Update#SARSA}. */
    public Builder sarsa(boolean onPolicy) {
      sarsa = onPolicy;
      return this;
    }

    public Builder memory(int periods) {
      memory = OptionalInt.of(periods);
      return this;
    }

    public Builder observes(Observation observed) {
      observes = observed;
      return this;
    }

    public Builder shocksObserved(int count) {
      shocksObserved = count;
      return this;
    }

    /** Throws {@link IllegalArgumentException} if a number is out of range, or options clash. */
    public Agent build() {
      if (sarsa && updatesAll) {
        throw new IllegalArgumentException("SARSA updates the played action, and not all");
      }
      QLearning algorithm =
          new QLearning(
              learner.alpha(),
              learner.delta(),
              new Exploration(epsilon, floor, temperature, learner.beta()),
              initialQ == InitialQ.RANDOM ? range : new Start.UniformRival(),
              sarsa ? Update.SARSA : updatesAll ? Update.ALL : Update.PLAYED);
      return new Agent(algorithm, memory, observes, shocksObserved);
    }
  }

  /** Starts a Q-learner with the given α, β and δ. */
  public static Builder builder(Learner learner) {
    return new Builder(learner);
  }

  /** A firm that remembers nothing and sees no shock. */
  public static Agent stateless(Algorithm algorithm) {
    return new Agent(algorithm, OptionalInt.of(0), Observation.SIGNAL, 0);
  }

  /** A firm that follows a rule. */
  public static Agent following(Rule rule, boolean seesShock) {
    return new Agent(new FixedRule(rule), OptionalInt.of(1), Observation.RIVALS, seesShock ? 1 : 0);
  }

  Optional<Rule> rule() {
    return algorithm instanceof FixedRule fixed ? Optional.of(fixed.rule()) : Optional.empty();
  }

  Views.Sight sight(int sharedMemory) {
    return new Views.Sight(
        observes, memory.orElse(sharedMemory), shocksObserved, algorithm.hasPolicy());
  }
}
