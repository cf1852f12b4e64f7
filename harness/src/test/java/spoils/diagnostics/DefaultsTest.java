package spoils.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.kernel.KernelChoice;
import spoils.kernel.Simulator;
import spoils.learning.ExplorationKeys;
import spoils.learning.QLearningKeys;
import spoils.measure.Examiner;
import spoils.measure.Measures;
import spoils.measure.ProfitGain;
import spoils.measure.Run;
import spoils.measure.RunResult;
import spoils.stats.Detail;
import spoils.stats.Summariser;
import spoils.stats.Summary;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.study.SweptKeys;
import spoils.study.toml.StudyText;

/** What a study leaves out follows from its cell. */
class DefaultsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | quantities = { from = 0, to = 45, step = 3 }
          intercept = 250;slope = 2;costs = [40, 55] | quantities = { from = 0, to = 65.625, count = 16 }
          intercept = 1;costs = 0.1 | quantities = { from = 0, to = 0.5625, count = 16 }
          shocks = [-8, 8] | quantities = { from = 0, to = 50, count = 16 }
          cost_shocks = [-8, 8] | quantities = { from = 0, to = 50, count = 16 }
          type = "bertrand" | price_grid = { from = 2, to = 10, count = 15 }
          type = "bertrand";costs = 20;reserve = 100 | price_grid = { from = 20, to = 100, count = 15 }
          type = "bertrand";slope = 1;costs = [0.1, 0.2] | price_grid = { from = 0.1, to = 0.55, count = 15 }
          """)
  void theGridFollowsTheMarket(String market, String grid) {
    String text = "[market]\n" + market.replace(';', '\n') + "\n";
    assertThat(cell(text).identity()).isEqualTo(cell(text + grid).identity());
    assertThat(cell(text).chosen()).contains(grid.substring(0, grid.indexOf(' ')));
  }

  @Test
  void aRangeForTheStartMeansARandomStart() {
    assertThat(starts("")).containsOnly("uniform_rival");
    assertThat(starts("market.type = 'bertrand'")).containsOnly("uniform_rival");
    assertThat(starts("learning.initial_low = 0")).containsOnly("random");
    assertThat(starts("market.type = 'logit'\nlearning.initial_high = 9")).containsOnly("random");
    assertThat(starts("learning.initial_high_2 = 9")).containsExactly("uniform_rival", "random");
  }

  @Test
  void aLargerTableIsExploredAsThoroughlyAndASmallerOneAsLong() {
    Cell baseline = cell("");
    assertThat(baseline.learning().number(0, ExplorationKeys.BETA)).isEqualTo(3.41e-6);
    assertThat(cell("market.firms = 3").nu(0)).isBetween(baseline.nu(0), 1.01 * baseline.nu(0));
    assertThat(cell("learning.memory = 0").learning().number(0, ExplorationKeys.BETA))
        .isEqualTo(3.41e-6);
    assertThat(cell("market.moves = 'alternating'").learning().number(0, ExplorationKeys.BETA))
        .isEqualTo(1.7e-6);
    assertThat(cell("market.type = 'logit'").learning().number(0, ExplorationKeys.BETA))
        .isEqualTo(4e-6);
  }

  @Test
  void aCellIsTheSameInAnyStudy() {
    Study sweep = parse("[market]\nfirms = [3, 2]\nintercept = [91, 200]");
    assertThat(sweep.cells().stream().map(Cell::identity))
        .contains(cell("").identity(), cell("[market]\nfirms = 3\nintercept = 200").identity());
    assertThat(SweptKeys.pairs(sweep).stream().map(SweptKeys.Pair::key))
        .containsOnly("firms", "intercept");
    assertThat(parse("market.costs = [[19, 19], [10, 28]]").series()).hasSize(1);
  }

  @Test
  void slowLearnersDoNotStopBeforeTheyHaveLearnt() {
    String slow = "learning.alpha = 0.003\n";
    assertThat(warnings(play(parse(slow + "learning.stable_periods = 100000"), 4)))
        .anyMatch(warning -> warning.contains("raise stable_periods"));
    assertThat(warnings(play(parse(slow), 4))).isEmpty();
    assertThat(cell("").learning().stablePeriods()).isEqualTo(100_000);
  }

  @Test
  void aSweepOfWhatFirmsWithNoMemorySeeIsRefused() {
    assertThatThrownBy(() -> parse("[learning]\nmemory = 0\nobserve = ['own', 'actions']"))
        .hasMessageContaining("no effect with memory = 0");
  }

  @Test
  void aShortStudyRaisesNoWarningOrLeavesAChoice() {
    SplittableRandom random = new SplittableRandom(29);
    int refused = 0;
    int studies = 400;
    for (int draw = 0; draw < studies; draw++) {
      String text =
          market(random, draw).apply(Math.pow(10, random.nextInt(-3, 5))) + others(random, draw);
      Study study = parse(text);
      Optional<OpenChoice> choice = OpenChoice.in(study);
      if (choice.isEmpty()) {
        assertThat(Artefacts.of(study).beforeRuns()).as(text).isEmpty();
      } else {
        refused++;
        assertThat(choice.get().options()).as(text).isNotEmpty();
      }
    }
    assertThat(refused).isBetween(1, studies / 2);
  }

  @Test
  void aShortStudyRaisesNoWarningAfterItsRuns() {
    SplittableRandom random = new SplittableRandom(30);
    for (int draw = 0; draw < 12; draw++) {
      String text =
          market(random, draw).apply(Math.pow(10, random.nextInt(-3, 5)))
              + "learning.alpha = "
              + pick(random, "0.01", "0.15", "0.5")
              + "\nlearning.delta = "
              + pick(random, "0", "0.95", "0.99")
              + "\nlearning.memory = "
              + pick(random, "0", "1", "1");
      assertThat(warnings(play(parse(text), 4))).as(text).isEmpty();
    }
  }

  @Test
  void centsForEurosLeaveARunAsItWas() {
    SplittableRandom random = new SplittableRandom(31);
    try (Simulator simulator = Simulator.open(KernelChoice.AUTO)) {
      for (int draw = 0; draw < 9; draw++) {
        DoubleFunction<String> market = market(random, draw);
        long seed = random.nextLong();
        assertThat(gain(cell(market.apply(100)), simulator, seed))
            .as(market.apply(100))
            .isCloseTo(gain(cell(market.apply(1)), simulator, seed), within(1e-9));
      }
    }
  }

  /** A market of each type in turn, as a function of the unit of money. */
  private static DoubleFunction<String> market(SplittableRandom random, int draw) {
    double demand = random.nextDouble(2, 3);
    double slope = random.nextDouble(0.1, 10);
    double cost = random.nextDouble(0.5, 1);
    double gap = random.nextBoolean() ? 0 : random.nextDouble(0.3);
    double mu = random.nextDouble(0.15, 0.5);
    boolean flat = random.nextBoolean();
    return unit ->
        switch (draw % 3) {
              case 0 -> line("intercept", demand * unit) + line("slope", slope * unit);
              case 1 ->
                  "market.type = 'logit'\n"
                      + line("quality", demand * unit)
                      + line("mu", mu * unit);
              default ->
                  "market.type = 'bertrand'\n"
                      + line("reserve", demand * unit)
                      + line("buyers", demand * slope)
                      + line("slope", flat ? 0 : slope / unit);
            }
            + (gap == 0
                ? line("costs", cost * unit)
                : "market.costs = [%s, %s]\n".formatted(cost * unit, (cost + gap) * unit));
  }

  private static String line(String key, double value) {
    return "market." + key + " = " + BigDecimal.valueOf(value) + "\n";
  }

  private static String others(SplittableRandom random, int draw) {
    String memory = pick(random, "1", "1", "1", "1", "0", "2", "[0, 1]");
    return "learning.alpha = "
        + pick(random, "0.15", "0.01", "1", "[0.05, 0.25]")
        + "\nlearning.delta = "
        + pick(random, "0.95", "0", "0.999", "[0.5, 0.9]")
        + "\nlearning.memory = "
        + memory
        + "\nlearning.observe = "
        + pick(
            random,
            "'actions'",
            "'rivals'",
            "'own'",
            draw % 3 == 0 ? "'price'" : "'actions'",
            memory.equals("0") ? "'own'" : "['actions', 'rivals']")
        + "\n";
  }

  @Test
  void moreFirmsRaiseNoWarningOrLeaveAChoice() {
    for (String type : List.of("cournot", "logit", "bertrand")) {
      for (String keys :
          List.of("3", "[2, 3]", "4\nlearning.observe = 'own'", "5\nlearning.memory = 0")) {
        Study study = parse("market.type = '" + type + "'\nmarket.firms = " + keys);
        assertThat(OpenChoice.in(study)).as(type + keys).isEmpty();
        assertThat(Artefacts.of(study).beforeRuns()).as(type + keys).isEmpty();
      }
      assertThat(OpenChoice.in(parse("market.type = '" + type + "'\nmarket.firms = 4")))
          .isPresent();
    }
  }

  private static String pick(SplittableRandom random, String... values) {
    return values[random.nextInt(values.length)];
  }

  private static double gain(Cell cell, Simulator simulator, long seed) {
    return Measures.PROFIT_GAIN.of(run(cell, simulator, seed), ProfitGain.in(cell.market()));
  }

  private static RunResult run(Cell cell, Simulator simulator, long seed) {
    simulator.run(cell.scenario(), seed);
    return Examiner.of(cell.market(), simulator.scenario()).examine(simulator);
  }

  private static List<String> warnings(Summary summary) {
    return Artefacts.of(summary.study()).with(summary).all();
  }

  private static Summary play(Study given, int runs) {
    Study study = given.with(runs, given.seed());
    Summariser summariser = new Summariser(study, Detail.FULL);
    try (Simulator simulator = Simulator.open(KernelChoice.AUTO)) {
      for (int slot = 0; slot < study.totalRuns(); slot++) {
        Cell cell = study.cells().get(slot / runs);
        RunResult result = run(cell, simulator, cell.seeds(study.seed()).run(slot % runs));
        summariser.add(new Run(slot / runs, slot % runs, result, 1));
      }
    }
    return summariser.finish();
  }

  private static List<String> starts(String text) {
    return cell(text).learning().firms().stream()
        .map(own -> own.word(QLearningKeys.INITIAL_Q))
        .toList();
  }

  private static Cell cell(String text) {
    return parse(text).cells().getFirst();
  }

  private static Study parse(String text) {
    return new StudyText("s", "s", "runs = 1\n" + text).parse();
  }
}
