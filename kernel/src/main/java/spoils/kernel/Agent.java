package spoils.kernel;

/** One firm's algorithm in a {@link Scenario}. Immutable. */
public final class Agent {
  /** Describes an agent. What is left out is as in Martin et al. */
  public static final class Builder {
    private final Learner learner;
    private InitialQ initialQ = InitialQ.RANDOM;

    private Builder(Learner learner) {
      this.learner = learner;
    }

    public Builder initialQ(InitialQ start) {
      initialQ = start;
      return this;
    }

    public Agent build() {
      return new Agent(this);
    }
  }

  private final Learner learner;
  private final InitialQ initialQ;

  private Agent(Builder builder) {
    learner = builder.learner;
    initialQ = builder.initialQ;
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
}
