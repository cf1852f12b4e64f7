package spoils.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.Form;
import spoils.kernel.Oracle;
import spoils.kernel.StageGame;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

/** A market's fast form, against its plain account of a period. */
class FormsTest {
  private static final String COURNOT = "quantities = { from = 0, to = 9.1, count = 8 }";
  private static final String BERTRAND = "type = 'bertrand'\nprice_grid = [1, 2, 3, 4.5]";
  private static final String FORMULA = "type = 'formula'\n";

  static Stream<String> markets() {
    return Stream.of(3, 6, 7, 30)
        .flatMap(
            firms ->
                Stream.of(
                        COURNOT + "\nshocks = [-80, 0, 5]",
                        COURNOT + "\ncost_shocks = [-1, 2]\nchances = [0.3, 0.7]",
                        "type = 'logit'\nshocks = [-0.2, 0.2]",
                        FORMULA
                            + "demand = 'p^-3 * log(p) / sum(p^-2 + exp(-p))'\n"
                            + "price_grid = [1.5, 2, 3]",
                        BERTRAND + "\nslope = 0.1\nreserve = 4\nshocks = [0, 1]",
                        FORMULA
                            + "price = 'max(0, 20 + shock - sum(q))'\nshocks = [0, 2]\n"
                            + COURNOT,
                        FORMULA
                            + "demand = '(p == lowest(p)) / sum(p == lowest(p))'\n"
                            + "price_grid = [1, 2, 3]",
                        FORMULA
                            + "demand = 'max(0, 2 - p + 0.3 * rival_lowest(p) + 0.2 * p_2)'\n"
                            + "price_grid = [1, 1.5, 2.2]")
                    .map(keys -> keys + "\ncosts = " + costs(firms)));
  }

  @ParameterizedTest
  @MethodSource("markets")
  void anOracleGivesEachPeriodAndEachAlternative(String keys) {
    Market market = market(keys);
    Form form = market.form().orElseThrow();
    Oracle oracle = form.oracle();
    double rounding =
        form.roundsAlike() && StageGame.fitsTable(market.shocks(), market.actions()) ? 0 : 1e-11;
    SplittableRandom random = new SplittableRandom(1);
    double[] profits = new double[market.firms()];
    for (int trial = 0; trial < 40; trial++) {
      int shock = random.nextInt(market.shocks());
      int[] actions = Arrays.stream(market.actions()).map(random::nextInt).toArray();
      oracle.play(shock, actions, profits);
      assertThat(profits)
          .containsExactly(market.realised(shock, actions).profits(), within(rounding));
      int firm = random.nextInt(market.firms());
      double[] alternatives = oracle.alternatives(firm).clone();
      assertThat(alternatives[actions[firm]]).isEqualTo(profits[firm]);
      int[] other = actions.clone();
      for (other[firm] = 0; other[firm] < market.actions(firm); other[firm]++) {
        assertThat(alternatives[other[firm]])
            .isCloseTo(market.realised(shock, other).profit(firm), within(rounding));
        if (keys.contains(COURNOT)) {
          assertThat(oracle.signal(firm, other[firm]))
              .isEqualTo(market.priceSignal().orElseThrow().index(shock, other));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"p + c + shock", "0.1 * p * profit", "q + rival_mean(p)"})
  void noiseFollowsItsFormulaInEachPeriodAndEachAlternative(String formula) {
    Cell cell =
        cell(
            "type = 'logit'\nshocks = [0, 0.2]\nnoise = '%s'\ncosts = %s"
                .formatted(formula, costs(8)));
    Market market = cell.market();
    Oracle oracle = cell.scenario().noise().orElseThrow().deviations().oracle();
    int firm = 2;
    int[] actions = {3, 14, 1, 5, 9, 2, 6, 5};
    double[] deviations = new double[actions.length];
    oracle.play(1, actions, deviations);
    double[] alternatives = oracle.alternatives(firm).clone();
    assertThat(alternatives[actions[firm]]).isEqualTo(deviations[firm]);
    for (actions[firm] = 0; actions[firm] < market.actions(firm); actions[firm]++) {
      Trade trade = market.realised(1, actions);
      double price = trade.price(firm);
      double expected =
          switch (formula.charAt(0)) {
            case 'p' -> price + 1 + 0.2;
            case 'q' -> trade.quantity(firm) + (Trade.sum(Trade.each(8, trade::price)) - price) / 7;
            default -> 0.1 * price * trade.profit(firm);
          };
      assertThat(alternatives[actions[firm]]).isCloseTo(expected, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quantities = [0, 7, 14]\nshocks = [-30, 5]",
        "type = 'bertrand'\nprice_grid = [1, 2, 3]\nslope = 0.1\nshocks = [0, 1]"
      })
  void theMeanAgainstUniformRivalsIsExactWhereTheFormAllows(String keys) {
    assertMeans(market(keys + "\ncosts = " + costs(7)), 1e-12);
  }

  @Test
  void andElseIsNear() {
    assertMeans(market("type = 'logit'\nprices = 3\ncosts = " + costs(7)), 0.01);
  }

  private static void assertMeans(Market market, double share) {
    Joints joints = new Joints(market.actions());
    int firm = 4;
    double[] means = new double[market.actions(firm)];
    for (int joint = 0; joint < joints.count(); joint++) {
      int[] actions = joints.actions(joint);
      means[actions[firm]] += market.trade(actions).profit(firm) * means.length / joints.count();
    }
    assertThat(market.game(false, OptionalDouble.empty()).againstUniformRivals(firm))
        .containsExactly(
            means, within(share * Arrays.stream(means).map(Math::abs).max().orElseThrow()));
  }

  /** Of three kinds. */
  private static String costs(int firms) {
    return Arrays.toString(Trade.each(firms, firm -> 0.5 + firm % 3 * 0.25));
  }

  private static Market market(String keys) {
    return cell(keys).market();
  }

  private static Cell cell(String keys) {
    String text = "learning.strategy = 'ucb'\n[market]\n" + keys;
    return new StudyText("forms", "forms", text).parse().cells().getFirst();
  }
}
