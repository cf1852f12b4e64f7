package spoils.study.toml;

import java.util.Optional;

/** What other programs and papers call a key. These hints go by meaning, not by spelling. */
final class Synonyms {
  private Synonyms() {}

  static Optional<String> ofKey(String key) {
    return Optional.ofNullable(
        switch (key.replaceFirst("_?\\d$", "").replaceAll("[- ]", "_")) {
          case "gamma", "γ", "discount", "discount_factor", "discounting" ->
              "the discount factor is delta, under [learning]";
          case "lr", "learning_rate" -> "the learning rate is alpha, under [learning]";
          case "eps", "exploration_rate" ->
              "the chance to explore starts at epsilon and decays at the rate beta, both under"
                  + " [learning]";
          case "decay", "decay_rate", "epsilon_decay" ->
              "exploration decays at the rate beta, under [learning]";
          case "tau", "τ", "temp" -> "Boltzmann exploration takes temperature, under [learning]";
          case "iterations",
              "iter",
              "max_iter",
              "max_iterations",
              "periods",
              "rounds",
              "steps",
              "episodes" ->
              "horizon fixes a run's periods and max_periods caps them, under [learning]; runs, at"
                  + " the top, counts the runs";
          case "sessions",
              "simulations",
              "replications",
              "repetitions",
              "reps",
              "trials",
              "seeds" ->
              "the number of runs is runs, at the top of the file";
          case "players", "agents", "n_firms", "num_firms" ->
              "the number of firms is firms, under [market]";
          case "timing", "sequential", "asynchronous", "alternating" ->
              "firms move in turn with moves = \"alternating\", under [market]";
          case "rho", "ρ", "autocorrelation" ->
              "the chance that a shock stays is persistence, under [market]";
          case "epsilon_min", "min_epsilon", "eps_min" ->
              "the least chance to explore is epsilon_floor, under [learning]";
          case "algorithm", "learner" ->
              "update chooses between Q-learning and SARSA, and strategy gives a firm a fixed rule,"
                  + " both under [learning]";
          case "mc", "marginal_cost", "marginal_costs" ->
              "marginal costs are costs, under [market]";
          default -> null;
        });
  }

  /** How to write the case that a model reaches at a value which its key does not take. */
  static Optional<String> ofLimit(String key, double value) {
    return Optional.ofNullable(
            switch (key.replaceFirst("_\\d$", "")) {
              case "mu" -> "for identical goods, write type = \"bertrand\"";
              case "alpha" -> "a firm that does not learn takes a fixed rule, with strategy";
              case "temperature" ->
                  "for no exploration, leave exploration out and write epsilon = 0";
              default -> null;
            })
        .filter(_ -> value == 0);
  }

  static Optional<String> ofRangeKey(String key) {
    return Optional.ofNullable(
            switch (key) {
              case "start", "begin", "first", "min", "low" -> "from";
              case "stop", "end", "last", "until", "max", "high" -> "to";
              case "increment", "stepsize", "step_size" -> "step";
              case "n", "num", "length", "length_out", "points" -> "count";
              case "steps" -> "step for the distance between values, or count for their number";
              default -> null;
            })
        .map(own -> "write " + own);
  }
}
