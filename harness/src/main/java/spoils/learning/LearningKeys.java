package spoils.learning;

import java.util.List;
import java.util.stream.Stream;
import spoils.kernel.Scenario;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.settings.Key.Trait;

/**
 * The keys of the {@code [learning]} table that no strategy owns: which one a firm has, and how a
 * run ends.
 */
public final class LearningKeys {
  private static final Domain PERIODS = Domain.whole(1, Scenario.MAX_PERIODS);

  public static final Key STRATEGY =
      Key.word(
              "strategy",
              Strategies.ALL.stream().map(Strategy::name).toList(),
              Strategies.ALL.getFirst().name())
          .with(Trait.SUFFIX)
          .hinting(
              "update chooses between Q-learning and SARSA, and strategy gives a firm another"
                  + " learner or a fixed rule, both under [learning]",
              "algorithm",
              "learner");

  public static final Key HORIZON =
      Key.optional("horizon", PERIODS)
          .labelled("Horizon in periods")
          .with(Trait.STOPPING)
          .hinting(
              "horizon fixes a run's periods and max_periods caps them, under [learning]; runs, at"
                  + " the top, counts the runs",
              "iterations",
              "iter",
              "max_iter",
              "max_iterations",
              "periods",
              "rounds",
              "steps",
              "episodes");

  public static final Key STABLE_PERIODS =
      Key.number("stable_periods", PERIODS, 100_000).with(Trait.STOPPING);

  public static final Key MAX_PERIODS =
      Key.number("max_periods", PERIODS, 1e9)
          .with(Trait.STOPPING)
          .onlyIf(
              own -> !own.has(HORIZON),
              "beside horizon, which fixes the length of a run; keep one of the two");

  public static final Key AVERAGE_LAST =
      Key.optional("average_last", PERIODS).labelled("Last periods averaged").with(Trait.STOPPING);

  static final Key REMATCH =
      Key.word("rematch", List.of("none", "frozen", "greedy", "exploring"), "none");

  /** Those that every firm has. */
  static final List<Key> COMMON =
      List.of(STRATEGY, STABLE_PERIODS, MAX_PERIODS, HORIZON, AVERAGE_LAST, REMATCH);

  /** Those of them that wait for a policy to stand still. */
  static final List<Key> OF_CONVERGENCE = List.of(STABLE_PERIODS, MAX_PERIODS);

  /** Every key of the table, without suffixes: these, and then each strategy's. */
  public static final List<Key> ALL =
      Stream.concat(
              COMMON.stream(),
              Strategies.ALL.stream()
                  .flatMap(each -> each.keys().stream())
                  .distinct()
                  .map(key -> key.with(Trait.SUFFIX)))
          .toList();

  private LearningKeys() {}
}
