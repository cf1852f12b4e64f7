package spoils.learning;

import java.util.List;
import spoils.kernel.Exploration;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.settings.Settings;
import spoils.text.Numbers;

/** The keys of a firm's {@link Exploration}. */
public final class ExplorationKeys {
  private static final String NOT_BOLTZMANN =
      "with Boltzmann exploration; give temperature in its place, or leave the key out";

  static final Key RULE =
      Key.word("exploration", List.of("epsilon_greedy", "boltzmann"), "epsilon_greedy")
          .labelled("Exploration rule")
          .described(own -> describe(exploration(own)));

  public static final Key EPSILON =
      Key.number("epsilon", Domain.SHARE, 1)
          .labelled("Initial exploration ε")
          .hinting(
              "the chance to explore starts at epsilon and decays at the rate beta, both under"
                  + " [learning]",
              "eps",
              "exploration_rate")
          .onlyIf(own -> !isBoltzmann(own), NOT_BOLTZMANN)
          .described(_ -> "");

  public static final Key FLOOR =
      Key.number("epsilon_floor", Domain.SHARE, 0)
          .labelled("Floor of ε")
          .hinting(
              "the least chance to explore is epsilon_floor, under [learning]",
              "epsilon_min",
              "min_epsilon",
              "eps_min")
          .onlyIf(own -> !isBoltzmann(own), NOT_BOLTZMANN)
          .described(_ -> "");

  static final Key TEMPERATURE =
      Key.number(
              "temperature",
              Domain.numbers("positive, from 1e-100 to 1e100", x -> x >= 1e-100 && x <= 1e100),
              1000)
          .labelled("Initial temperature T")
          .hinting("Boltzmann exploration takes temperature, under [learning]", "tau", "τ", "temp")
          .hintingAtZero("for no exploration, leave exploration out and write epsilon = 0")
          .onlyIf(
              ExplorationKeys::isBoltzmann,
              "with epsilon-greedy exploration; add exploration = \"boltzmann\", or leave the key"
                  + " out")
          .described(_ -> "");

  /** Each market has its own default. */
  public static final Key BETA =
      Key.optional(
              "beta",
              Domain.numbers("0, or from 1e-15 to 1000", x -> x == 0 || (x >= 1e-15 && x <= 1000)))
          .labelled("Exploration decay β")
          .hinting(
              "exploration decays at the rate beta, under [learning]",
              "decay",
              "decay_rate",
              "epsilon_decay")
          .excluding("exploration", "nu")
          .seedsOnlyIf(
              own -> !canFall(own) && own.number(FLOOR) > 0,
              "while epsilon is at most epsilon_floor")
          .seedsOnlyIf(own -> !canFall(own), "with epsilon = 0")
          .described(ExplorationKeys::decay);

  public static final Key NU =
      Key.optional("nu", Domain.POSITIVE)
          .labelled("Exploration ν")
          .excluding("exploration", "beta")
          .onlyIf(
              own -> !isBoltzmann(own) && own.number(EPSILON) > 0,
              "with Boltzmann exploration or with epsilon = 0; give beta in its place")
          .described(_ -> "");

  private ExplorationKeys() {}

  static Exploration exploration(Settings own) {
    return isBoltzmann(own)
        ? Exploration.boltzmann(own.number(TEMPERATURE), own.number(BETA))
        : Exploration.epsilonGreedy(own.number(EPSILON), own.number(FLOOR), own.number(BETA));
  }

  private static boolean isBoltzmann(Settings own) {
    return own.is(RULE, "boltzmann");
  }

  private static boolean canFall(Settings own) {
    return isBoltzmann(own) || own.number(EPSILON) > own.number(FLOOR);
  }

  private static String decay(Settings own) {
    String nu = own.has(NU) ? " (ν = " + Numbers.rounded(own.number(NU)) + ")" : "";
    return canFall(own) ? "β = " + Numbers.rounded(own.number(BETA)) + nu : "";
  }

  /** Nothing for the usual one, which falls from ε = 1 to 0. */
  private static String describe(Exploration exploration) {
    boolean falls = exploration.beta() > 0;
    String from = falls ? " from " : " at a constant ";
    if (exploration.isBoltzmann()) {
      return "Boltzmann exploration" + from + "T = " + Numbers.exact(exploration.temperature());
    }
    double floor = exploration.floor();
    if (exploration.epsilon() <= floor) {
      return floor == 0
          ? "no exploration"
          : "exploration at a constant ε = " + Numbers.exact(floor);
    }
    String end = falls && floor > 0 ? " down to " + Numbers.exact(floor) : "";
    return exploration.epsilon() == 1 && falls && floor == 0
        ? ""
        : "exploration" + from + "ε = " + Numbers.exact(exploration.epsilon()) + end;
  }
}
