package spoils.kernel;

import java.util.Arrays;
import java.util.SplittableRandom;
import spoils.kernel.Dynamics.Trait;

/** Laws that are a hash of what their traits let them read. */
final class RandomLaws implements Laws {
  private final long seed;
  private final int[] actions;
  private final int values;
  private final int[] signals;
  private final boolean readsShock;
  private final boolean signalsReadSituation;
  private final boolean ownRule;

  // Of the last call of the rule.
  private Situation at = Situation.NONE;
  private int shock;

  private RandomLaws(long seed, int[] actions, int values, int[] signals) {
    this.seed = seed;
    this.actions = actions;
    this.values = values;
    this.signals = signals;
    readsShock = seed % 3 == 0;
    signalsReadSituation = seed % 5 < 2;
    ownRule = seed % 2 == 0;
  }

  /** Any mix of a rule, variables that are seen or not, signals, and profits that they move. */
  static Dynamics dynamics(SplittableRandom random, int[] actions, boolean mayReadLast) {
    long seed = random.nextLong(1L << 40);
    int[] variables = random.ints(random.nextInt(3), 1, 4).toArray();
    int values = Arrays.stream(variables).reduce(1, Math::multiplyExact);
    int[] signals = random.ints(actions.length, 0, random.nextBoolean() ? 1 : 6).toArray();
    RandomLaws sample = new RandomLaws(seed, actions, values, signals);
    Dynamics.Builder dynamics =
        Dynamics.builder(() -> new RandomLaws(seed, actions, values, signals)).signals(signals);
    Arrays.stream(variables).forEach(count -> dynamics.variable(count, random.nextInt(4) > 0));
    if (random.nextInt(3) > 0) {
      dynamics.with(Trait.RULED);
    }
    if (mayReadLast && random.nextBoolean()) {
      dynamics.with(Trait.READS_LAST);
    }
    if (!sample.readsShock) {
      dynamics.with(Trait.IGNORES_SHOCK);
    }
    if (!sample.signalsReadSituation) {
      dynamics.with(Trait.SIGNALS_IGNORE_SITUATION);
    }
    if (random.nextBoolean()) {
      dynamics.paying(
          (at, shock, played) ->
              new SplittableRandom(
                      seed + 1009L * at.hashCode() + 7L * Arrays.hashCode(played) + shock)
                  .doubles(actions.length, -1, 2)
                  .toArray());
    }
    return dynamics.build();
  }

  private int hash(int bound, Situation situation, int under, int salt) {
    return new SplittableRandom(
            seed + 1_000_003L * situation.hashCode() + 101L * salt + (readsShock ? under : 0))
        .nextInt(bound);
  }

  /** Each firm has a ceiling. */
  @Override
  public void rule(Situation situation, int under, int[] chosen, int[] played) {
    at = situation;
    shock = under;
    int rivals = ownRule ? 0 : Arrays.hashCode(chosen);
    Arrays.setAll(played, firm -> Math.min(chosen[firm], ceiling(firm, rivals)));
  }

  private int ceiling(int firm, int rivals) {
    return hash(2 * actions[firm], at, shock, firm + rivals);
  }

  @Override
  public int instead(int firm, int choice) {
    return ownRule ? Math.min(choice, ceiling(firm, 0)) : UNKNOWN;
  }

  @Override
  public int variablesAfter(Situation situation, int under, int[] played) {
    return hash(values, situation, under, Arrays.hashCode(played));
  }

  @Override
  public void signals(Situation situation, int under, int[] played, int[] own) {
    Situation read = signalsReadSituation ? situation : Situation.NONE;
    Arrays.setAll(
        own, firm -> hash(Math.max(signals[firm], 1), read, under, firm + Arrays.hashCode(played)));
  }
}
