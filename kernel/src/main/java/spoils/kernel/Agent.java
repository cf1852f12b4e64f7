package spoils.kernel;

import spoils.kernel.internal.table.InitialValues;

/** One firm's algorithm in a {@link Scenario}. Immutable. */
public final class Agent {
  /** Describes an agent. What is left out is as in Martin et al. */
  public static final class Builder {
    private final Learner learner;
    private InitialQ initialQ = InitialQ.RANDOM;
    private double initialLow = 0;
    private double initialHigh = InitialValues.RANDOM_CEILING;
    private double epsilon = 1;
    private double temperature = 0;
    private boolean updatesAll;

    private Builder(Learner learner) {
      this.learner = learner;
    }

    public Builder initialQ(InitialQ start) {
      initialQ = start;
      return this;
    }

    /** The range of the {@link InitialQ#RANDOM} start, within ±{@link Game#MAX_PROFIT}. */
    public Builder initialRange(double low, double high) {
      if (!(low <= high && Math.max(-low, high) <= Game.MAX_PROFIT)) {
        throw new IllegalArgumentException("a start cannot range from " + low + " to " + high);
      }
      initialLow = low;
      initialHigh = high;
      return this;
    }

    /** Explores in period t with probability {@code initial} × exp(−βt). At 0 it never does. */
    public Builder epsilonGreedy(double initial) {
      if (!(initial >= 0 && initial <= 1)) {
        throw new IllegalArgumentException("epsilon must be in [0, 1], not " + initial);
      }
      // Adding 0 turns −0 into 0. With −0, no gap between explorations would ever end.
      epsilon = initial + 0.0;
      temperature = 0;
      return this;
    }

    /** Picks actions in proportion to exp(Q / T), where T is {@code initial} × exp(−βt). */
    public Builder boltzmann(double initial) {
      if (!(initial > 0 && Double.isFinite(initial))) {
        throw new IllegalArgumentException(
            "a temperature must be positive and finite, not " + initial);
      }
      temperature = initial;
      epsilon = 0;
      return this;
    }

    /**
     * Synchronous updating: every action of a row learns, from what it would have earned against
     * the rivals' actions and the shock, and not only the action that was played.
     */
    public Builder updatesAll(boolean all) {
      updatesAll = all;
      return this;
    }

    public Agent build() {
      return new Agent(this);
    }
  }

  private final Learner learner;
  private final InitialQ initialQ;
  private final double initialLow;
  private final double initialHigh;
  private final double epsilon;
  private final double temperature;
  private final boolean updatesAll;

  private Agent(Builder builder) {
    learner = builder.learner;
    initialQ = builder.initialQ;
    initialLow = builder.initialLow;
    initialHigh = builder.initialHigh;
    epsilon = builder.epsilon;
    temperature = builder.temperature;
    updatesAll = builder.updatesAll;
  }

  /** Starts an agent with the given α, β and δ. */
  public static Builder builder(Learner learner) {
    return new Builder(learner);
  }

  public Learner learner() {
    return learner;
  }

  public InitialQ initialQ() {
    return initialQ;
  }

  public double initialLow() {
    return initialLow;
  }

  public double initialHigh() {
    return initialHigh;
  }

  /** The initial probability of ε-greedy exploration, which is 0 with Boltzmann's. */
  public double epsilon() {
    return epsilon;
  }

  public boolean boltzmann() {
    return temperature > 0;
  }

  /** The initial temperature of Boltzmann exploration, which is 0 with ε-greedy. */
  public double temperature() {
    return temperature;
  }

  public boolean updatesAll() {
    return updatesAll;
  }

  /** Whether it has no option beyond a {@link Learner} and an {@link InitialQ}. */
  public boolean classic() {
    return epsilon == 1 && !updatesAll && !InitialValues.hasOtherRange(this);
  }

  /** A builder that starts with all of this agent's options. */
  public Builder toBuilder() {
    Builder builder =
        builder(learner)
            .initialQ(initialQ)
            .initialRange(initialLow, initialHigh)
            .updatesAll(updatesAll);
    return boltzmann() ? builder.boltzmann(temperature) : builder.epsilonGreedy(epsilon);
  }
}
