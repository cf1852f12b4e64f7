package spoils.market.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import spoils.FullTests;
import spoils.market.Market;
import spoils.market.Prediction;
import spoils.market.Trade;
import spoils.study.toml.StudyText;

/**
 * The numerical benchmarks against the built-in markets and closed forms, at scales from 1e-4 to
 * 1e5.
 */
class FormulaBenchmarksTest {
  private static final double TOLERANCE = 1e-6;
  private static final String NUMERICAL = "found numerically, off the grid";

  /** {@code -Ddraws=500} tries more. */
  static Stream<SplittableRandom> draws() {
    return IntStream.range(0, Integer.getInteger("draws", FullTests.ON ? 50 : 8))
        .mapToObj(SplittableRandom::new);
  }

  /** Takes the lines of [market], parted by semicolons. */
  @SuppressWarnings("AnnotateFormatMethod") // Some lines come from tables.
  private static Market market(String lines, Object... values) {
    String text =
        "learning = { memory = 0, beta = 1e-4 }\n[market]\n"
            + lines.formatted(values).replace("; ", "\n");
    return new StudyText("s.toml", "s", text).parse().cells().getFirst().market();
  }

  private static Market formula(String lines, Object... values) {
    return market("type = 'formula'; " + lines, values);
  }

  private static double scale(SplittableRandom random) {
    return Math.pow(10, random.nextDouble(-4, 5));
  }

  /** A number for each firm, which in a third of the draws is the same for all. */
  private static double[] each(SplittableRandom random, int firms, double low, double high) {
    double[] numbers = random.doubles(firms, low, high).toArray();
    return random.nextInt(3) == 0 ? Trade.each(firms, _ -> numbers[0]) : numbers;
  }

  /** The lines that give each firm its own value of a parameter. */
  private static String own(String name, double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(firm -> "%s_%s = %s".formatted(name, firm + 1, values[firm]))
        .collect(Collectors.joining("; "));
  }

  private static void assertLevels(
      Market market, Trade found, IntToDoubleFunction right, double scale) {
    assertThat(Trade.each(market.firms(), firm -> market.choice().level(found, firm)))
        .containsExactly(Trade.each(market.firms(), right), within(TOLERANCE * scale));
  }

  private static void assertAgrees(Market ours, Trade found, Trade right, double scale) {
    assertLevels(ours, found, firm -> ours.choice().level(right, firm), scale);
    assertThat(found.profits())
        .containsExactly(right.profits(), within(TOLERANCE * right.profitScale()));
    assertThat(found.consumerSurplus())
        .isCloseTo(
            right.consumerSurplus(),
            within(TOLERANCE * (right.consumerSurplus() + right.profitScale())));
  }

  @ParameterizedTest
  @MethodSource("draws")
  void logitAgreesWithTheBuiltInOne(SplittableRandom random) {
    int firms = random.nextInt(2, 7);
    double scale = scale(random);
    String costs = Arrays.toString(each(random, firms, 0.8 * scale, 1.2 * scale));
    double[] quality = each(random, firms, 1.8 * scale, 2.2 * scale);
    double mu = scale * random.nextDouble(0.05, 0.6);
    Market ours =
        formula(
            "costs = %s; prices = 3; demand = 'u / (1 + sum(u))'; consumer_surplus = 'mu * log(1 +"
                + " sum(u))'; [parameters]; u = 'exp((a - p) / mu)'; mu = %s; %s",
            costs, mu, own("a", quality));
    Market theirs =
        market(
            "type = 'logit'; costs = %s; prices = 3; mu = %s; quality = %s",
            costs, mu, Arrays.toString(quality));
    assertAgrees(ours, ours.nash(), theirs.nash(), scale);
    assertAgrees(ours, ours.monopoly(), theirs.monopoly(), scale);
    for (int firm = 0; firm < firms; firm++) {
      assertLevels(ours, ours.trade(new int[firms]), each -> theirs.level(each, 0), scale);
      assertThat(ours.level(firm, 2)).isCloseTo(theirs.level(firm, 2), within(TOLERANCE * scale));
    }
    assertThat(ours.predictions()).extracting(Prediction::note).containsOnly(NUMERICAL);
  }

  /** Dear firms sell nothing, equal firms share the monopoly evenly, and some costs nearly tie. */
  @ParameterizedTest
  @MethodSource("draws")
  void cournotAgreesWithTheBuiltInOne(SplittableRandom random) {
    int firms = random.nextInt(2, 7);
    double intercept = scale(random);
    double slope = intercept / scale(random);
    double spread = random.nextBoolean() ? 0.5 : 0.002;
    String shared =
        "costs = %s; quantities = [0, %s]; %s"
            .formatted(
                Arrays.toString(each(random, firms, 0.1 * intercept, (0.1 + spread) * intercept)),
                intercept / slope / firms,
                random.nextBoolean()
                    ? ""
                    : "shocks = [%s, %s]; chances = [0.3, 0.7]"
                        .formatted(-0.1 * intercept, 0.2 * intercept));
    Market ours =
        formula(
            "%s; price = 'max(0, a + shock - b * Q)'; consumer_surplus = 'b * Q^2 / 2';"
                + " [parameters]; Q = 'sum(q)'; a = %s; b = %s",
            shared, intercept, slope);
    Market theirs = market("%s; intercept = %s; slope = %s", shared, intercept, slope);
    assertAgrees(ours, ours.nash(), theirs.nash(), intercept / slope);
    assertAgrees(ours, ours.monopoly(), theirs.monopoly(), intercept / slope);
    assertAgrees(
        ours, ours.withShocksSeen().nash(), theirs.withShocksSeen().nash(), intercept / slope);
  }

  /** The joint maximum lies on a ridge, where the last buyer is just served. */
  @ParameterizedTest
  @MethodSource("draws")
  void hotellingHasItsClosedForms(SplittableRandom random) {
    double t = scale(random);
    double base = t * Math.pow(10, random.nextDouble(-1, 3));
    double[] c = each(random, 2, base, base + t);
    double v = base + t * random.nextDouble(3, 30);
    Market ours =
        market("type = 'hotelling'; costs = %s; t = %s; v = %s", Arrays.toString(c), t, v);
    assertLevels(ours, ours.nash(), firm -> t + (2 * c[firm] + c[1 - firm]) / 3, t);
    assertLevels(ours, ours.monopoly(), firm -> v - t / 2 + (c[firm] - c[1 - firm]) / 4, v - base);
    assertThat(ours.predictions()).extracting(Prediction::note).containsOnly(NUMERICAL);
  }

  @ParameterizedTest
  @MethodSource("draws")
  void linearDemandHasItsClosedForms(SplittableRandom random) {
    double g =
        random.nextBoolean()
            ? random.nextDouble(0.005, 1)
            : 1 - Math.pow(10, random.nextDouble(-3, -1));
    double[] c = each(random, 2, 0.2, 0.2 + (1 - g) / 2);
    Market ours = market("type = 'linear'; gamma = %s; costs = %s", g, Arrays.toString(c));
    assertLevels(
        ours,
        ours.nash(),
        firm -> ((1 - g) * (2 + g) + 2 * c[firm] + g * c[1 - firm]) / (4 - g * g),
        1);
    assertLevels(ours, ours.monopoly(), firm -> (1 + c[firm]) / 2, 1);
  }

  @ParameterizedTest
  @MethodSource("draws")
  void linearDemandThatStopsAtZeroHasTheTextbooksMonopoly(SplittableRandom random) {
    double a = scale(random);
    double g = random.nextDouble(0.1, 0.9);
    double c = random.nextDouble(a / 2);
    Market ours =
        formula(
            "demand = 'max(0, %s - p + %s * rival_mean(p))'; costs = %s; firms = %s; prices = 3",
            a, g, c, random.nextInt(2, 5));
    assertLevels(ours, ours.nash(), _ -> (a + c) / (2 - g), a);
    assertLevels(ours, ours.monopoly(), _ -> (a / (1 - g) + c) / 2, a);
    assertThat(ours.predictions().getLast().note()).contains("where every firm sells");
  }

  /**
   * The cartel sells just the quantity at the kink, and shares it so that marginal costs are equal.
   */
  @ParameterizedTest
  @MethodSource("draws")
  void aMonopolyOfManyFirmsFollowsAKinkInDemand(SplittableRandom random) {
    int firms = random.nextInt(3, 6);
    double unit = scale(random);
    double[] k = each(random, firms, 0.2, 1);
    Market ours =
        formula(
            "firms = %s; quantities = [0, %s]; price = 'min(10 - Q, 29 - 20 * Q)'; profit = 'p * q"
                + " - k * q^2 / %2$s'; [parameters]; Q = 'sum(q) / %2$s'; %s",
            firms, unit, own("k", k));
    double all = Arrays.stream(k).map(each -> 1 / each).sum();
    assertLevels(ours, ours.monopoly(), firm -> unit / k[firm] / all, unit);
  }

  /** The cost is a parameter here, so the search is not told where prices start to pay. */
  @ParameterizedTest
  @MethodSource("draws")
  void aNarrowRangeOfProfitablePricesIsFound(SplittableRandom random) {
    double width = scale(random);
    double k = width * random.nextDouble(10, 1000);
    Market ours =
        formula(
            "demand = 'max(0, min(w + k - p, (w + k - 2 * p + rival_mean(p)) / 1.5))'; profit = '(p"
                + " - k) * q'; [parameters]; k = %s; w = %s",
            k, width);
    assertLevels(ours, ours.nash(), _ -> k + width / 3, width);
    assertLevels(ours, ours.monopoly(), _ -> k + width / 2, width);
  }

  /** Replies overshoot in a contest of many, and the prize is not a number where nobody tries. */
  @ParameterizedTest
  @MethodSource("draws")
  void isoelasticDemandAndContestsHaveTheirClosedForms(SplittableRandom random) {
    int firms = random.nextInt(2, 7);
    double c = scale(random);
    double e = random.nextDouble(1.2, 4);
    Market cournot =
        formula(
            "firms = %s; costs = %s; quantities = [1, 2]; price = '%s * sum(q)^(-1 / %s)'",
            firms, c, 3 * c, e);
    double total = Math.pow(3 * (1 - 1 / (firms * e)), e);
    assertLevels(cournot, cournot.nash(), _ -> total / firms, total);
    assertLevels(cournot, cournot.monopoly(), _ -> Math.pow(3 * (1 - 1 / e), e) / firms, total);
    Market contest =
        formula(
            "firms = %s; actions = [%s, %s]; profit = '%3$s * x / sum(x) - x'", firms, c / 100, c);
    assertLevels(contest, contest.nash(), _ -> c * (firms - 1) / (firms * firms), c);
    assertLevels(contest, contest.monopoly(), _ -> c / 100, c);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          price = '10 - sum(q)'; profit = 'p * q - q^2'                                    | 2     | 2     | 1.6666667 | 1.6666667
          demand = '(p <= 1/3) * (1 - p + min(1, rival_mean(p)) / 2)'; price_grid = [0, 1]         | 0.3333333 | 0.3333333 | 0.3333333 | 0.3333333
          price = '10 - sum(q)'; profit = 'p * q - 20 * max(0, q - if(firm == 1, 1, 9))'; profit_1 = '(p - 1) * q - 20 * max(0, q - 1)' | 1 | 4.5 | 0 | 5
          price = '12 - sum(q)'; profit = 'p * q - 3 * (q > 0)'                            | 4     | 4     | 6         | 0
          demand = 'max(0, 12 - sum(p))'                                                   | 4     | 4     | 3         | 3
          profit = '-(x - 1/3)^2'; actions = [-1, 1]                                       | 0.3333333 | 0.3333333 | 0.3333333 | 0.3333333
          profit = 'x / 9 + (x == 1.7) + 3 * (x_1 == 0.3 and x_2 == 1.1)'; actions = [0, 0.3, 1.1, 1.7, 2] | 1.7 | 1.7 | 0.3 | 1.1
          price = '10 - sum(min(q, firm))'; profit = 'p * min(q, firm)'; quantities = [0, 4] | 1 | 2 | 1 | 2
          type = 'linear'; costs = [0, 0.6]; gamma = 0.75                                  | 0.4666667 | 0.6 | 0.5 | 0.625
          """)
  void kinksJumpsAndCornersAreFound(
      String lines, double nash1, double nash2, double joint1, double joint2) {
    Market ours = lines.startsWith("type") ? market(lines) : formula(lines);
    assertLevels(ours, ours.nash(), firm -> firm == 0 ? nash1 : nash2, 1);
    assertLevels(ours, ours.monopoly(), firm -> firm == 0 ? joint1 : joint2, 1);
  }

  @Test
  void severalEquilibriaAreToldAndTheEvenOneWithTheLowestProfitCounts() {
    Market stagHunt = formula("profit = 'x * (2 * rival_mean(x) - 1)'; actions = [0, 0.5, 1]");
    assertLevels(stagHunt, stagHunt.nash(), _ -> 0, 1);
    Market entry = formula("price = '12 - sum(q)'; profit = 'p * q - 12 * (q > 0)'");
    assertLevels(entry, entry.nash(), _ -> 4, 1);
    Market kinked = market("type = 'hotelling'; v = 1.25; price_grid = [0, 1]");
    assertLevels(kinked, kinked.nash(), _ -> 0.75, 1);
    assertThat(Stream.of(stagHunt, entry, kinked))
        .allSatisfy(
            each ->
                assertThat(each.predictions().getFirst().note())
                    .isEqualTo(NUMERICAL + ", and is one of several equilibria"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          demand = '(p == lowest(p)) / sum(p == lowest(p)) * max(0, 10 - p)'; costs = 2; price_grid = [2, 4, 5, 6.5] | 2 | 6.5 | profits jump where firms tie | profits jump
          demand = '0.5 + (rival_mean(p) - p) / 6'; costs = 1; price_grid = [2, 5, 8]        | 4    | 8 | off the grid | no maximum
          demand = 'exp(-p) / sum(exp(-p))'; price_grid = [1, 3, 5]                          | 2    | 5 | off the grid | no maximum
          price = '100 / sum(q)'; costs = 1; quantities = [5, 20, 30]                        | 25   | 5 | off the grid | no maximum
          demand = '1 / p'; costs = 1; price_grid = [1, 2]                                   | 2    | 2 | no equilibrium | no equilibrium
          profit = '(3 - 2 * firm) * (x_1 == x_2)'; actions = [0, 1]                         | NaN  | 0 | undefined | profits jump
          profit_1 = '-(x - x_2)^2'; profit_2 = '(x - x_1)^2'; actions = [0, 1]              | NaN  | 0 | undefined | no equilibrium
          """)
  void whatHasNoSuchPointComesFromTheGridAndSaysSo(
      String lines, double nash, double joint, String onNash, String onJoint) {
    Market ours = formula(lines);
    assertThat(ours.choice().level(ours.nash(), 0)).isCloseTo(nash, within(TOLERANCE));
    assertThat(ours.choice().level(ours.monopoly(), 0)).isEqualTo(joint);
    assertThat(ours.predictions().getFirst().note()).contains(onNash);
    assertThat(ours.predictions().getLast().note())
        .startsWith("that of the grid")
        .contains(onJoint);
  }

  /** No theory is needed to see that a benchmark is wrong: some point of a fine grid beats it. */
  @ParameterizedTest
  @MethodSource("draws")
  void nothingOnAFineGridBeatsTheBenchmarksOfABumpyGame(SplittableRandom random) {
    Object[] k = random.doubles(6, 0.1, 0.9).boxed().toArray();
    String game =
        "profit = 'x * (1 - x - %s * r) + 0.1 * exp(-((x - %s) / 0.05)^2) * (%s + firm * r) - %s * abs(x - %s - r / 4) / 4 - 0.03 * (x > %s)'"
                .formatted(k)
            + "; %s; [parameters]; r = 'rival_mean(x)'";
    Market ours = formula(game, "actions = [0, 1]");
    Market fine = formula(game, "actions = { from = 0, to = 1, count = 101 }");
    if (ours.predictions().getFirst().note().startsWith(NUMERICAL)) {
      for (int joint = 0; joint < 101 * 101; joint++) {
        assertThat(fine.trade(joint / 101, joint % 101).producerSurplus())
            .isLessThan(ours.monopoly().producerSurplus() + 1e-8);
      }
      for (int firm = 0; firm < 2; firm++) {
        double rival = ours.nash().quantity(1 - firm);
        Market replies =
            formula(
                game.replace("rival_mean(x)", String.valueOf(rival)),
                "actions = { from = 0, to = 1, count = 401 }");
        for (int action = 0; action < 401; action++) {
          assertThat(replies.trade(action, action).profit(firm))
              .isLessThan(ours.nash().profit(firm) + 1e-8);
        }
      }
    } else {
      assertThat(ours.predictions().getLast().note()).startsWith("that of the grid");
    }
  }

  @Test
  void theCheaperFirmsGridLetsItHoldBack() {
    Market ours = formula("price = '91 - sum(q)'; costs = [19, 22]");
    assertThat(ours.level(0, 0)).isLessThan(36 * 25 / 47.0);
    assertThat(ours.level(0, 14)).isGreaterThan(36);
    assertThat(ours.grid(1).levels()).startsWith(0.0).endsWith(24.2);
  }
}
