package spoils.kernel;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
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
    private double epsilonFloor;
    private boolean updatesAll;
    private boolean sarsa;
    private OptionalInt memory = OptionalInt.empty();
    private Observation observes = Observation.SIGNAL;
    private int shocksObserved;
    private @Nullable Rule rule;

    private Builder(Learner learner) {
      this.learner = learner;
    }

    public Builder initialQ(InitialQ start) {
      initialQ = start;
      return this;
    }

    /** The range of the {@link InitialQ#RANDOM} start, within ±{@link StageGame#MAX_PROFIT}. */
    public Builder initialRange(double low, double high) {
      if (!(low <= high && Math.max(-low, high) <= StageGame.MAX_PROFIT)) {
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

    /** Keeps the probability of ε-greedy exploration from falling below {@code floor}. */
    public Builder epsilonFloor(double floor) {
      if (!(floor >= 0 && floor <= 1)) {
        throw new IllegalArgumentException("a floor of epsilon must be in [0, 1], not " + floor);
      }
      epsilonFloor = floor + 0.0;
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

    /**
     * SARSA: the firm draws its next action before it updates, learns from that action's value in
     * place of the best one, and then plays it.
     */
    public Builder sarsa(boolean onPolicy) {
      sarsa = onPolicy;
      return this;
    }

    /** The periods that this firm remembers, 0, 1 or 2, in place of the scenario's. */
    public Builder memory(int periods) {
      memory = OptionalInt.of(upToTwo("memory", periods));
      return this;
    }

    /** What it remembers of each period; the game's signal if left out. */
    public Builder observes(Observation observed) {
      observes = observed;
      return this;
    }

    /** With 1 the firm sees this period's shock before it chooses, and with 2 the last one too. */
    public Builder shocksObserved(int count) {
      shocksObserved = upToTwo("shocksObserved", count);
      return this;
    }

    /** Throws {@link IllegalArgumentException} if the options have no meaning together. */
    public Agent build() {
      if (sarsa && updatesAll) {
        throw new IllegalArgumentException("SARSA updates the played action, and not all");
      }
      if (epsilonFloor > 0 && temperature > 0) {
        throw new IllegalArgumentException("Boltzmann exploration has no epsilon to floor");
      }
      if (rule != null && (epsilon + epsilonFloor + temperature > 0 || sarsa || updatesAll)) {
        throw new IllegalArgumentException(
            "a firm that follows a rule neither explores nor learns");
      }
      if (rule != null && (observes != Observation.RIVALS || memory.orElse(0) != 1)) {
        throw new IllegalArgumentException("a rule answers the rivals' last actions");
      }
      return new Agent(this);
    }

    private static int upToTwo(String name, int count) {
      if (count < 0 || count > 2) {
        throw new IllegalArgumentException(name + " must be 0, 1 or 2, not " + count);
      }
      return count;
    }
  }

  private final Learner learner;
  private final InitialQ initialQ;
  private final double initialLow;
  private final double initialHigh;
  private final double epsilon;
  private final double temperature;
  private final double epsilonFloor;
  private final boolean updatesAll;
  private final boolean sarsa;
  private final OptionalInt memory;
  private final Observation observes;
  private final int shocksObserved;
  private final @Nullable Rule rule;

  private Agent(Builder builder) {
    learner = builder.learner;
    initialQ = builder.initialQ;
    initialLow = builder.initialLow;
    initialHigh = builder.initialHigh;
    epsilon = builder.epsilon;
    temperature = builder.temperature;
    epsilonFloor = builder.epsilonFloor;
    updatesAll = builder.updatesAll;
    sarsa = builder.sarsa;
    memory = builder.memory;
    observes = builder.observes;
    shocksObserved = builder.shocksObserved;
    rule = builder.rule;
  }

  /** Starts an agent with the given α, β and δ. */
  public static Builder builder(Learner learner) {
    return new Builder(learner);
  }

  /** A firm that follows a rule. Its {@link #learner} is a placeholder, which has no effect. */
  public static Agent following(Rule rule, boolean seesShock) {
    Builder builder = builder(new Learner(1, 0, 0));
    builder.rule = rule;
    return builder
        .epsilonGreedy(0)
        .memory(1)
        .observes(Observation.RIVALS)
        .shocksObserved(seesShock ? 1 : 0)
        .build();
  }

  /** False if the firm follows a {@link #rule}. */
  public boolean learns() {
    return rule == null;
  }

  public Optional<Rule> rule() {
    return Optional.ofNullable(rule);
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

  public double epsilonFloor() {
    return epsilonFloor;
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

  public boolean sarsa() {
    return sarsa;
  }

  /** The firm's own memory, if it does not have the scenario's. */
  public OptionalInt memory() {
    return memory;
  }

  public Observation observes() {
    return observes;
  }

  public int shocksObserved() {
    return shocksObserved;
  }

  /** Whether it has no option beyond a {@link Learner} and an {@link InitialQ}. */
  public boolean classic() {
    return epsilon == 1
        && epsilonFloor == 0
        && !updatesAll
        && !sarsa
        && memory.isEmpty()
        && observes == Observation.SIGNAL
        && shocksObserved == 0
        && !InitialValues.hasOtherRange(this);
  }

  /** A builder that starts with all of this agent's options. */
  public Builder toBuilder() {
    Builder builder =
        builder(learner)
            .initialQ(initialQ)
            .initialRange(initialLow, initialHigh)
            .epsilonFloor(epsilonFloor)
            .updatesAll(updatesAll)
            .sarsa(sarsa)
            .observes(observes)
            .shocksObserved(shocksObserved);
    builder.memory = memory;
    builder.rule = rule;
    return boltzmann() ? builder.boltzmann(temperature) : builder.epsilonGreedy(epsilon);
  }
}
