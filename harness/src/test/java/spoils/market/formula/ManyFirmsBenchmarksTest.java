package spoils.market.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.study.toml.StudyText;

/** The searches among many firms, against closed forms and the built-in markets. */
class ManyFirmsBenchmarksTest {
  @ParameterizedTest
  @ValueSource(ints = {7, 100})
  void differentiatedGoodsHaveTheirClosedForms(int firms) {
    Market market =
        market(
            "type = 'formula'\ndemand = 'max(0, min(3 - 2 * p + rival_mean(p), 5 - 2 * p))'",
            Trade.each(firms, _ -> 0));
    for (int firm = 0; firm < firms; firm++) {
      assertThat(market.nash().price(firm)).isCloseTo(1, within(1e-6));
    }
    // One firm prices itself out, which gives each of the others the demand 5 − 2p.
    assertThat(market.monopoly().producerSurplus())
        .isCloseTo(3.125 * (firms - 1), within(1e-6 * firms));
  }

  @Test
  void whereThatHasNoEndTheMonopolyIsOneInWhichAllSell() {
    Market market =
        market(
            "type = 'formula'\ndemand = 'max(0, 3 - 2 * p + rival_mean(p))'",
            Trade.each(10, _ -> 0));
    assertThat(market.monopoly().profits())
        .containsExactly(Trade.each(10, _ -> 2.25), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 40})
  void cournotAndLogitAsFormulasHaveTheBuiltInBenchmarks(int firms) {
    double[] costs = Trade.each(firms, firm -> 1 + firm % 2 * 0.1);
    assertSame(market("type = 'formula'\nprice = 'max(0, 91 - sum(q))'", costs), market("", costs));
    assertSame(
        market(
            "type = 'formula'\ndemand = 'exp((2 - p) * 4) / (1 + sum(exp((2 - p) * 4)))'", costs),
        market("type = 'logit'", costs));
  }

  @Test
  void anAuctionHasThoseOfItsGrid() {
    Market market =
        market(
            """
            type = 'formula'
            profit = '(1 - c - x) * (x == highest(x)) / sum(x == highest(x))'
            actions = { from = 0, to = 0.9, step = 0.1 }
            """,
            Trade.each(12, _ -> 0.05));
    // Below the top bid, a twelfth of the margin is less than all of the next bid's.
    assertThat(market.nash().producerSurplus()).isCloseTo(0.05, within(1e-12));
    assertThat(market.monopoly().producerSurplus()).isCloseTo(0.95, within(1e-12));
  }

  @Test
  void inBertrandTheCheapestFirmJustUndercutsTheOthers() {
    Market market =
        market(
            "type = 'bertrand'\nprice_grid = { from = 1, to = 10, step = 1 }",
            Trade.each(20, firm -> firm == 13 ? 1 : 4.5));
    assertThat(market.nash().profit(13)).isEqualTo(3);
    assertThat(market.nash().producerSurplus()).isEqualTo(3);
  }

  private static void assertSame(Market formula, Market builtIn) {
    double scale = builtIn.monopoly().producerSurplus();
    assertThat(formula.nash().profits())
        .containsExactly(builtIn.nash().profits(), within(1e-6 * scale));
    assertThat(formula.monopoly().producerSurplus()).isCloseTo(scale, within(1e-6 * scale));
  }

  private static Market market(String keys, double[] costs) {
    String text =
        "learning.strategy = 'ucb'\n[market]\n%s\ncosts = %s"
            .formatted(keys, Arrays.toString(costs));
    return new StudyText("many", "many", text).parse().cells().getFirst().market();
  }
}
