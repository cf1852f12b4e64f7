package spoils.learning;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import spoils.kernel.Agent;
import spoils.kernel.algorithm.Exp3;
import spoils.kernel.algorithm.GradientBandit;
import spoils.kernel.algorithm.Hedge;
import spoils.kernel.algorithm.Rewards;
import spoils.kernel.algorithm.SampleMeans;
import spoils.kernel.algorithm.Stateless;
import spoils.kernel.algorithm.Thompson;
import spoils.kernel.algorithm.Ucb;
import spoils.kernel.algorithm.UcbTuned;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.text.Numbers;

/** The {@link Stateless} learners, and their keys. */
public final class StatelessKeys {
  private static final Domain RATE =
      Domain.numbers("from 0 to 1e6", x -> x >= 0 && x <= Stateless.MAX_RATE);

  static final Key BONUS =
      Key.number("bonus", RATE, 1)
          .labelled("Exploration bonus")
          .hinting(
              "the weight of the bonus of UCB and Thompson sampling is bonus, under [learning]",
              "confidence",
              "ucb_c");

  /** Each learner has its own default. */
  static final Key ETA =
      Key.optional("eta", RATE)
          .labelled("Step size η")
          .hinting(
              "the step size of Exp3, Hedge and the gradient bandit is eta, under [learning]",
              "step_size")
          .described(own -> "η = " + Numbers.rounded(own.number(StatelessKeys.ETA)));

  static final Key LOW =
      Key.optional("reward_low", Domain.ANY).labelled("Profit with the reward 0");
  static final Key HIGH =
      Key.optional("reward_high", Domain.ANY).labelled("Profit with the reward 1");

  public static final Strategy MEAN =
      of(
          "mean",
          "learns sample means",
          List.of(ExplorationKeys.BETA, ExplorationKeys.EPSILON, ExplorationKeys.FLOOR),
          (own, rewards) -> new SampleMeans(ExplorationKeys.exploration(own), rewards));

  static final List<Strategy> ALL =
      List.of(
          MEAN,
          of(
              "ucb",
              "plays UCB",
              List.of(BONUS),
              (own, rewards) -> new Ucb(own.number(BONUS), rewards)),
          of(
              "ucb_tuned",
              "plays UCB-tuned",
              List.of(BONUS),
              (own, rewards) -> new UcbTuned(own.number(BONUS), rewards)),
          of(
              "thompson",
              "plays Thompson sampling",
              List.of(BONUS),
              (own, rewards) -> new Thompson(own.number(BONUS), rewards)),
          stepping("exp3", "plays Exp3", Exp3::etaFor, StatelessKeys::exp3),
          stepping("hedge", "plays Hedge", Hedge::etaFor, Hedge::new),
          stepping("gradient", "plays the gradient bandit", (_, _) -> 0.1, GradientBandit::new));

  private StatelessKeys() {}

  private static Strategy of(
      String name,
      String summary,
      List<Key> keys,
      BiFunction<Settings, Rewards, Stateless> algorithm) {
    return new Strategy(
            name,
            summary,
            Stream.concat(keys.stream(), Stream.of(LOW, HIGH)).toList(),
            (own, _) ->
                Agent.stateless(
                    algorithm.apply(own, new Rewards(bound(own, LOW), bound(own, HIGH)))))
        .withoutPolicy();
  }

  /** One with an η, whose default follows from the firm's actions and the horizon. */
  private static Strategy stepping(
      String name,
      String summary,
      ToDoubleBiFunction<Integer, Long> usual,
      BiFunction<Double, Rewards, Stateless> algorithm) {
    return of(
            name,
            summary,
            List.of(ETA),
            (own, rewards) -> algorithm.apply(own.number(ETA), rewards))
        .completing(
            (own, actions) ->
                own.has(ETA)
                    ? own
                    : own.with(
                        ETA.name(),
                        Value.of(usual.applyAsDouble(actions, Learning.maxPeriods(own)))));
  }

  private static Exp3 exp3(double eta, Rewards rewards) {
    if (eta > 1) {
      throw new BadSetting(
          ETA.name(),
          "Exp3 plays at random with this chance, which cannot be %s; use at most 1"
              .formatted(Numbers.exact(eta)));
    }
    return new Exp3(eta, rewards);
  }

  private static double bound(Settings own, Key key) {
    return own.has(key) ? own.number(key) : Double.NaN;
  }
}
