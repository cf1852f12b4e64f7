package spoils.jmh;

import java.util.List;
import spoils.kernel.Scenario;
import spoils.study.toml.StudyText;

/**
 * A case for both programs to run.
 *
 * @param text the study, in TOML
 * @param runs runs a cell for spoils
 * @param baselineRuns runs a cell for the baseline, which has no start-up to spread over them
 * @param scaling whether to compare the gain from a second core, and not the speed on one
 */
record Workload(
    String name, String text, Baseline baseline, int runs, int baselineRuns, boolean scaling) {
  private static final String BETA = "beta = 3.41e-6";
  private static final Baseline TEXTBOOK = new Baseline.Textbook();

  /** No quantity but 0 leaves a positive price, so every profit is 0. */
  private static final String TIES =
      """
      [market]
      intercept = 1
      quantities = { from = 0, to = 45, step = 3 }
      costs = [0, 0]
      [learning]
      beta = 3.41e-6
      initial_q = "random"
      max_periods = 20000000
      """;

  private static final String MONITORING =
      """
      [market]
      intercept = 300
      quantities = { from = 70, to = 105, step = 2.5 }
      costs = 0
      shocks = [-10, 10]
      [learning]
      beta = 4e-6
      initial_q = "uniform_rival"
      observe = "price"
      """;

  /** The two firms of {@code waltman-kaymak} that learn fast. */
  private static final String BOLTZMANN_MEMORY_0 =
      """
      [market]
      intercept = 40
      quantities = { from = 0, to = 40, step = 1 }
      costs = 4
      [learning]
      alpha = 0.5
      exploration = "boltzmann"
      temperature = 1000
      beta = 1e-5
      delta = 0
      memory = 0
      initial_q = "random"
      horizon = 1000000
      """;

  private static final String BERTRAND =
      """
      market = { type = "bertrand", price_grid = { from = 0.01, to = 10, count = 100 } }
      learning = { beta = 4e-6, initial_q = "random" }
      """;

  private static final String IN_TURN = "market=bertrand moves=alternating observe=rivals ";
  private static final String KLEIN = "alpha = 0.3\nbeta = 2.763e-5\nhorizon = 500000";
  private static final String BALLESTERO =
      "beta = 4e-6\nshocks_observed = 2\ninitial_high = 0\nstable_periods = 200000";

  private static final String LOGIT_IN_TURN =
      """
      market = { type = "logit", moves = "alternating", shocks = [-0.15, 0, 0.15], persistence = 0.9 }
      learning = { beta = 4e-6, shocks_observed = 2 }
      """;

  /** So few runs that compiling a loop for each size is most of the work. */
  private static final String GRID_SIZES =
      """
      market = { type = "logit", prices = { from = 6, to = 24, step = 2 } }
      learning = { beta = 1e-5 }
      """;

  private static final String SARSA =
      """
      market = { type = "logit", price_grid = { from = 1, to = 2.1, count = 15 } }
      learning = { beta = 1e-5, update_1 = "sarsa" }
      """;

  private static final String CONSTANT_EPSILON =
      """
      market = { type = "logit" }
      learning = { beta = 0, epsilon = 0.05, horizon = 2000000, average_last = 1000000 }
      """;

  private static final String COURNOT_20 =
      """
      market = { firms = 20, quantities = { from = 0, to = 45, step = 3 } }
      [learning]
      memory = 0
      beta = 1e-5
      initial_q = "random"
      horizon = 1000000
      average_last = 100000
      """;

  /** The demand of Hansen, Misra and Pai (2021). */
  private static final String UCB_TUNED_91 =
      """
      learning = { strategy = "ucb_tuned", horizon = 1000000 }
      [market]
      type = "formula"
      demand = "0.48 - 0.9 * p + 0.6 * rival_mean(p)"
      price_grid = { from = 0.1, to = 1, count = 91 }
      """;

  static final List<Workload> ALL =
      List.of(
          speed("main", cournot(16, BETA), TEXTBOOK, 250, 30),
          speed("nu-100", cournot(16, "nu = 100"), TEXTBOOK, 50, 7),
          speed("actions-15", cournot(15, "nu = 21"), TEXTBOOK, 250, 30),
          speed("actions-21", cournot(21, "nu = 21"), TEXTBOOK, 100, 10),
          speed("actions-40", cournot(40, "nu = 21"), TEXTBOOK, 12, 1),
          speed("logit", logit(15, 1), generalLogit("actions=15"), 1100, 75),
          speed(
              "logit-shocks",
              "market = { type = 'logit', shocks = [-0.15, 0, 0.15] }",
              generalFirms("shocks=-0.15,0,0.15 low=1.399047 high=2.094660"),
              600,
              70),
          speed("logit-50", logit(50, 1), generalLogit("actions=50"), 200, 16),
          speed("logit-100", logit(100, 1), generalLogit("actions=100"), 45, 4),
          speed("logit-memory-2", logit(15, 2), generalLogit("memory=2"), 120, 16),
          speed(
              "ties",
              TIES,
              general(
                  "market=cournot intercept=1 costs=0 actions=16 low=0 high=45 beta=3.41e-6"
                      + " horizon=2e7"),
              38,
              6),
          speed(
              "firms-3",
              logitFirms(3),
              generalFirms("firms=3 low=1.307179 high=2.062984"),
              200,
              20),
          speed(
              "firms-4", logitFirms(4), generalFirms("firms=4 low=1.259166 high=2.126706"), 20, 2),
          speed(
              "cournot-3",
              "market = { firms = 3 }\nlearning = { beta = 3.41e-6, initial_q = 'random' }",
              general("market=cournot firms=3 costs=19 actions=16 low=0 high=45 beta=3.41e-6"),
              330,
              30),
          speed(
              "bertrand",
              BERTRAND,
              general("market=bertrand costs=2 actions=100 low=0.01 high=10"),
              300,
              16),
          speed(
              "monitoring",
              MONITORING,
              general(
                  "market=cournot intercept=300 costs=0 low=70 high=105 initial_q=uniform_rival"
                      + " observe=price shocks=-10,10"),
              550,
              50),
          speed(
              "boltzmann",
              logit(15, 1) + "exploration = 'boltzmann'",
              generalLogit("exploration=boltzmann"),
              70,
              7),
          speed(
              "boltzmann-memory-0",
              BOLTZMANN_MEMORY_0,
              general(
                  "market=cournot intercept=40 costs=4 actions=41 low=0 high=40 alpha=0.5 delta=0"
                      + " memory=0 exploration=boltzmann beta=1e-5 horizon=1e6"),
              120,
              8),
          speed("update-all", logit(15, 1) + "update = 'all'", generalLogit("update=all"), 400, 35),
          speed(
              "klein",
              inTurn(7, "") + KLEIN,
              dynamic(IN_TURN + "actions=7 alpha=.3 beta=2.763e-5 horizon=5e5"),
              4000,
              300),
          speed(
              "ballestero",
              inTurn(13, "cost_shocks = [0, 0.16666666666666666]\npersistence = 0.9") + BALLESTERO,
              dynamic(
                  IN_TURN
                      + "actions=13 cost_shocks=0,0.16666666666666666 persistence=.9"
                      + " shocks_observed=2 initial_high=0 stable_periods=2e5"),
              1000,
              80),
          speed(
              "logit-in-turn",
              LOGIT_IN_TURN,
              dynamic(
                  "initial_q=uniform_rival low=1.399047 high=2.094660 moves=alternating"
                      + " shocks=-0.15,0,0.15 persistence=.9 shocks_observed=2"),
              200,
              30),
          speed("grid-sizes", GRID_SIZES, generalLogit("beta=1e-5 actions=%d"), 10, 10),
          speed(
              "sarsa",
              SARSA,
              dynamic("initial_q=uniform_rival low=1 high=2.1 beta=1e-5 update_1=sarsa"),
              2500,
              150),
          speed(
              "constant-epsilon",
              CONSTANT_EPSILON,
              dynamic(
                  "initial_q=uniform_rival low=1.427721 high=1.970186 beta=0 epsilon=.05"
                      + " horizon=2e6 average_last=1e6"),
              1000,
              50),
          markov("rises"),
          markov("reference"),
          markov("totals"),
          stateless("mean", 1200, 60),
          stateless("ucb", 1200, 35),
          stateless("ucb_tuned", 1400, 25),
          stateless("thompson", 300, 14),
          stateless("exp3", 450, 22),
          stateless("hedge", 900, 16),
          stateless("gradient", 350, 25),
          speed(
              "cournot-20",
              COURNOT_20,
              learners("market=cournot firms=20 costs=19 actions=16 low=0 high=45"),
              200,
              6),
          speed(
              "ucb-tuned-91",
              UCB_TUNED_91,
              learners("market=linear strategy=ucb_tuned costs=0 actions=91 low=0.1 high=1"),
              600,
              4),
          scaling("scaling", cournot(16, BETA), TEXTBOOK, 400, 12),
          scaling("scaling-short", cournot(16, "nu = 21\nmemory = 0"), TEXTBOOK, 8_000, 300));

  /** The cases by which a change of speed is judged: one for each way that a study can be slow. */
  static final List<String> SHAPES =
      List.of(
          "main",
          "logit",
          "logit-shocks",
          "monitoring",
          "cournot-3",
          "firms-3",
          "firms-4",
          "logit-memory-2",
          "logit-100",
          "bertrand",
          "ties",
          "boltzmann-memory-0",
          "klein");

  static List<String> names() {
    return ALL.stream().map(Workload::name).toList();
  }

  static Workload named(String name) {
    return ALL.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
  }

  /** That of its first cell. */
  Scenario scenario() {
    return study().parse().cells().getFirst().scenario();
  }

  StudyText study() {
    return new StudyText(name, name, text);
  }

  private static Workload speed(
      String name, String text, Baseline baseline, int runs, int baselineRuns) {
    return new Workload(name, text, baseline, runs, baselineRuns, false);
  }

  private static Workload scaling(
      String name, String text, Baseline baseline, int runs, int baselineRuns) {
    return new Workload(name, text, baseline, runs, baselineRuns, true);
  }

  /** The seven cost pairs of {@code main}. */
  private static String cournot(int actions, String learning) {
    return """
    [market]
    quantities = { from = 0, to = 45, step = %s }
    costs = [[19, 19], [16, 22], [13, 25], [10, 28], [7, 31], [4, 34], [1, 37]]
    [learning]
    initial_q = "random"
    %s
    """
        .formatted(45.0 / (actions - 1), learning);
  }

  /** The market of {@code calvano}. */
  private static String logit(int prices, int memory) {
    return """
    [market]
    type = "logit"
    prices = %s
    costs = [1, 1]
    [learning]
    beta = 4e-6
    memory = %s
    """
        .formatted(prices, memory);
  }

  /** The market of {@code klein}. Keys of the learning may follow. */
  private static String inTurn(int prices, String market) {
    return """
    [market]
    type = "bertrand"
    slope = 1
    costs = 0
    moves = "alternating"
    price_grid = { from = 0, to = 1, count = %s }
    %s
    [learning]
    observe = "rivals"
    initial_q = "random"
    """
        .formatted(prices, market);
  }

  private static String logitFirms(int firms) {
    return "market = { type = 'logit', firms = " + firms + " }\nlearning.beta = 4e-6";
  }

  /** Two like learners with no state in the logit baseline, for a million periods. */
  private static Workload stateless(String strategy, int runs, int baselineRuns) {
    return speed(
        strategy.replace('_', '-'),
        "market.type = 'logit'\nlearning = { strategy = '%s', horizon = 1000000 }"
            .formatted(strategy),
        learners("strategy=" + strategy),
        runs,
        baselineRuns);
  }

  /** A built-in study with a rule, a variable or a signal. */
  private static Workload markov(String name) {
    Baseline baseline = new Baseline.Keyed("markov", "model=" + name);
    return speed(name, StudyText.builtIn(name).text(), baseline, 2000, 100);
  }

  private static Baseline learners(String settings) {
    return new Baseline.Keyed("learners", settings);
  }

  private static Baseline general(String settings) {
    return new Baseline.Keyed("general", settings);
  }

  private static Baseline dynamic(String settings) {
    return new Baseline.Keyed("dynamic", settings);
  }

  private static Baseline generalFirms(String settings) {
    return general("market=logit initial_q=uniform_rival " + settings);
  }

  private static Baseline generalLogit(String settings) {
    return general("market=logit initial_q=uniform_rival low=1.427721 high=1.970186 " + settings);
  }
}
