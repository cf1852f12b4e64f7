package spoils.kernel;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What makes a stochastic game of a {@link StageGame}: a rule that turns the firms' choices into
 * the actions that are played, variables that move with those, and a signal of its own for a firm.
 *
 * <p>In a period the shock falls, firms choose, the rule acts, profits are paid at the played
 * actions, and the variables move. Firms remember played actions, and learn of those they chose.
 */
public final class Dynamics {
  /** The most combinations of the variables' values. */
  public static final int MAX_VALUES = 1_000_000;

  /** Those of a game that is merely repeated. */
  public static final Dynamics NONE = builder(() -> new Laws() {}).build();

  /** A variable with so many values. Firms that have a policy see it, if it is seen. */
  public record Variable(int values, boolean seen) {}

  /** What the kernel must know of the {@link Laws}. */
  public enum Trait {
    /** An action that is played can differ from the one that was chosen. */
    RULED,
    /** Situations must hold the last actions. */
    READS_LAST,
    /** None of the laws depends on the shock, so greedy play can end in a cycle. */
    IGNORES_SHOCK,
    /** Signals follow from the shock and the played actions alone. */
    SIGNALS_IGNORE_SITUATION
  }

  /** Each firm's profit at the played actions. It must neither keep nor change its arguments. */
  @FunctionalInterface
  public interface Profits {
    double[] of(Situation at, int shock, int[] played);
  }

  /** Describes dynamics. */
  public static final class Builder {
    private final Supplier<Laws> laws;
    private final List<Variable> variables = new ArrayList<>();
    private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
    private int[] signals = {};
    private Optional<Function<StageGame, Oracle>> paying = Optional.empty();

    private Builder(Supplier<Laws> laws) {
      this.laws = laws;
    }

    public Builder variable(int values, boolean seen) {
      variables.add(new Variable(values, seen));
      return this;
    }

    public Builder with(Trait trait) {
      traits.add(trait);
      return this;
    }

    /** For each firm, how many signals it has; with 0, its signal is the joint action. */
    public Builder signals(int... counts) {
      signals = counts.clone();
      return this;
    }

    /** Profits that depend on the situation, in place of the game's own. */
    public Builder paying(Profits profits) {
      paying = Optional.of(game -> new PlainOracle(game, profits, false));
      return this;
    }

    /** The same from a form whose oracles heed {@link Oracle#from}. */
    public Builder paying(Form form) {
      paying = Optional.of(_ -> form.oracle());
      return this;
    }

    /** Throws {@link IllegalArgumentException} if the variables have no values, or too many. */
    public Dynamics build() {
      return new Dynamics(this);
    }
  }

  /** What the number of {@link Entries} depends on. */
  private record Listing(List<Integer> actions, int shocks, boolean withJoint) {}

  private final Supplier<Laws> laws;
  private final List<Variable> variables;
  private final Set<Trait> traits;
  private final int[] signals;
  private final Optional<Function<StageGame, Oracle>> paying;
  private final int values;
  private final int seenValues;

  /** Games come and go with their tables, and a scenario's size is asked for often. */
  private final Map<Listing, Integer> entries = new ConcurrentHashMap<>();

  private Dynamics(Builder builder) {
    laws = builder.laws;
    variables = List.copyOf(builder.variables);
    traits = EnumSet.copyOf(builder.traits);
    signals = builder.signals;
    paying = builder.paying;
    double all = variables.stream().mapToDouble(Variable::values).reduce(1, (a, b) -> a * b);
    if (all > MAX_VALUES || variables.stream().anyMatch(each -> each.values() < 1)) {
      throw new IllegalArgumentException(
          "the variables need 1 to " + MAX_VALUES + " combinations of values, not " + all);
    }
    values = (int) all;
    seenValues =
        variables.stream()
            .filter(Variable::seen)
            .mapToInt(Variable::values)
            .reduce(1, Math::multiplyExact);
  }

  /** Takes what gives each thread its laws. */
  public static Builder builder(Supplier<Laws> laws) {
    return new Builder(laws);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** The combinations of all variables' values. */
  public int values() {
    return values;
  }

  /** Those of the variables that are seen. */
  public int seenValues() {
    return seenValues;
  }

  /** The number of a firm's own signals, or 0 if it has none. */
  public int signals(int firm) {
    return signals.length == 0 ? 0 : signals[firm];
  }

  boolean hasSignals() {
    return IntStream.of(signals).anyMatch(count -> count > 0);
  }

  /** Whether a choice can earn something else than in the game that has no dynamics. */
  boolean changesProfits() {
    return has(Trait.RULED) || paying.isPresent();
  }

  /** A {@link Situation#variables} without the digits of those that are not seen. */
  int seen(int all) {
    if (seenValues == values) {
      return all;
    }
    int seen = 0;
    int place = 1;
    int rest = all;
    for (Variable variable : variables.reversed()) {
      if (variable.seen()) {
        seen += rest % variable.values() * place;
        place *= variable.values();
      }
      rest /= variable.values();
    }
    return seen;
  }

  Laws laws() {
    return laws.get();
  }

  /** A new oracle of the profits at played actions. */
  Oracle paying(StageGame plain) {
    return paying.map(oracles -> oracles.apply(plain)).orElseGet(plain::oracle);
  }

  int countEntries(StageGame game, boolean withJoint) {
    List<Integer> actions = IntStream.range(0, game.firms()).mapToObj(game::actions).toList();
    return entries.computeIfAbsent(
        new Listing(actions, game.shocks(), withJoint), _ -> new Entries(game, withJoint).size());
  }
}
