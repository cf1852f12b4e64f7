package spoils.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import spoils.kernel.Experiment;
import spoils.kernel.StageGame;
import spoils.market.MarketType;
import spoils.settings.Parameter;
import spoils.settings.Parameter.Domain;
import spoils.settings.Parameter.Trait;

/** The keys of the {@code [learning]} table. A new one is declared here and nowhere else. */
public final class LearningKeys {

  private static final Domain ALPHA = Domain.numbers("above 0 and at most 1", x -> x > 0 && x <= 1);
  private static final Domain BETA =
      Domain.numbers("positive, from 1e-15 to 1000", x -> x >= 1e-15 && x <= 1000);
  private static final Domain DELTA =
      Domain.numbers("at least 0 and below 1", x -> x >= 0 && x < 1);
  private static final Domain PERIODS = Domain.whole(1, Experiment.MAX_PERIODS);

  private LearningKeys() {}

  /** The keys without their suffixes, with the defaults that suit a market. */
  public static List<Parameter> declared(MarketType market) {
    List<Parameter> original =
        Parameter.original(
            Parameter.number("alpha", ALPHA, 0.15).with(Trait.PER_FIRM),
            Parameter.number("beta", BETA, market.beta()).with(Trait.PER_FIRM),
            Parameter.optional("nu", Domain.POSITIVE).with(Trait.PER_FIRM),
            Parameter.number("delta", DELTA, 0.95).with(Trait.PER_FIRM),
            Parameter.number("memory", Domain.whole(0, 2), 1),
            Parameter.word(
                "initial_q",
                List.of("random", "uniform_rival"),
                market.initialQ().name().toLowerCase(Locale.ROOT)),
            Parameter.number("stable_periods", PERIODS, 100_000).with(Trait.STOPPING),
            Parameter.number("max_periods", PERIODS, 1e9).with(Trait.STOPPING));
    List<Parameter> later =
        List.of(Parameter.word("observe", List.of("actions", "price"), "actions"));
    return Stream.concat(original.stream(), later.stream()).toList();
  }

  /** Every key that a study may write. Sweeps multiply in this order, which numbers the cells. */
  public static List<Parameter> all(MarketType market) {
    List<Parameter> declared = declared(market);
    List<Parameter> perFirm = declared.stream().filter(key -> key.is(Trait.PER_FIRM)).toList();
    List<Parameter> all = new ArrayList<>(perFirm);
    for (int firm = 0; firm < StageGame.MAX_FIRMS; firm++) {
      for (Parameter key : perFirm) {
        all.add(key.ofFirm(firm));
      }
    }
    declared.stream().filter(key -> !key.is(Trait.PER_FIRM)).forEach(all::add);
    return all;
  }

  /** The key that says the same thing as {@code key}, and so excludes it: ν for β, and β for ν. */
  public static Optional<String> alternativeTo(String key) {
    if (key.matches("beta(_\\d)?")) {
      return Optional.of(key.replace("beta", "nu"));
    }
    return key.matches("nu(_\\d)?") ? Optional.of(key.replace("nu", "beta")) : Optional.empty();
  }
}
