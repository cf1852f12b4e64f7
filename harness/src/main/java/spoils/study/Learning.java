package spoils.study;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import spoils.kernel.Experiment;
import spoils.kernel.InitialQ;
import spoils.kernel.Learner;
import spoils.market.MarketType;
import spoils.settings.BadSetting;
import spoils.settings.Parameter;
import spoils.settings.Parameter.Domain;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.text.Numbers;

/** How the firms of one cell learn: the {@code [learning]} table, resolved. */
public record Learning(
    Learner first,
    Learner second,
    int memory,
    InitialQ initialQ,
    long stablePeriods,
    long maxPeriods) {
  /** Marks a key that gives firm 2 a value of its own. */
  static final String SECOND = "_2";

  private static final Domain ALPHA = Domain.numbers("above 0 and at most 1", x -> x > 0 && x <= 1);
  private static final Domain BETA =
      Domain.numbers("positive, from 1e-15 to 1000", x -> x >= 1e-15 && x <= 1000);
  private static final Domain DELTA =
      Domain.numbers("at least 0 and below 1", x -> x >= 0 && x < 1);
  private static final Domain PERIODS = Domain.whole(1, Experiment.MAX_PERIODS);

  /** The keys, with the defaults that suit a market. */
  public static List<Parameter> parameters(MarketType market) {
    return List.of(
        Parameter.number("alpha", ALPHA, 0.15),
        Parameter.number("beta", BETA, market.beta()),
        Parameter.optional("nu", Domain.POSITIVE),
        Parameter.number("delta", DELTA, 0.95),
        Parameter.optional("alpha" + SECOND, ALPHA),
        Parameter.optional("beta" + SECOND, BETA),
        Parameter.optional("nu" + SECOND, Domain.POSITIVE),
        Parameter.optional("delta" + SECOND, DELTA),
        Parameter.number("memory", Domain.whole(0, 2), 1),
        new Parameter(
            "initial_q",
            Parameter.Shape.WORD,
            Domain.words(Arrays.stream(InitialQ.values()).map(Learning::word).toList()),
            Optional.of(new Value.Word(word(market.initialQ())))),
        Parameter.number("stable_periods", PERIODS, 100_000),
        Parameter.number("max_periods", PERIODS, 1e9));
  }

  /** Resolves the settings for a market with this many actions, or throws {@link BadSetting}. */
  public static Learning of(Settings settings, int actions) {
    int memory = (int) settings.number("memory");
    long bytes = Experiment.bytes(actions, memory);
    if (bytes > Experiment.MAX_BYTES) {
      throw new BadSetting(
          "memory",
          "%s actions with memory %s need %s GiB of Q-values a run, and the limit is 4 GiB; use fewer actions or less memory"
              .formatted(actions, memory, Math.ceilDiv(bytes, 1L << 30)));
    }
    return new Learning(
        learner(settings, "", actions, memory),
        learner(settings, SECOND, actions, memory),
        memory,
        InitialQ.valueOf(settings.get("initial_q").text().toUpperCase(Locale.ROOT)),
        (long) settings.number("stable_periods"),
        (long) settings.number("max_periods"));
  }

  /** A start's name in study files and CSV files. */
  public static String word(InitialQ start) {
    return start.name().toLowerCase(Locale.ROOT);
  }

  public Learner learner(int firm) {
    return firm == 0 ? first : second;
  }

  /** The paper's ν: how often exploration alone is expected to visit an entry of Q. */
  double nu(int firm, int actions) {
    return leastNu(actions, memory) / -StrictMath.expm1(-3 * learner(firm).beta());
  }

  private static double leastNu(int actions, int memory) {
    return (actions - 1.0) * (actions - 1.0) / StrictMath.pow(actions, 2 * memory + 3);
  }

  /** {@code suffix} if it marks a β or a ν of the firm's own, or else the empty one. */
  static String explorationSuffix(Settings settings, String suffix) {
    return settings.has("beta" + suffix) || settings.has("nu" + suffix) ? suffix : "";
  }

  private static Learner learner(Settings settings, String suffix, int actions, int memory) {
    String own = explorationSuffix(settings, suffix);
    return new Learner(
        settings.number(settings.has("alpha" + suffix) ? "alpha" + suffix : "alpha"),
        settings.has("nu" + own)
            ? beta("nu" + own, settings.number("nu" + own), actions, memory)
            : settings.number("beta" + own),
        settings.number(settings.has("delta" + suffix) ? "delta" + suffix : "delta"));
  }

  private static double beta(String key, double nu, int actions, int memory) {
    double least = leastNu(actions, memory);
    if (nu <= least) {
      throw new BadSetting(
          key,
          String.format(
              Locale.ROOT,
              "no beta gives %s with %d actions and memory %d; use a value above %.3g",
              Numbers.exact(nu),
              actions,
              memory,
              least));
    }
    return -StrictMath.log1p(-least / nu) / 3;
  }
}
