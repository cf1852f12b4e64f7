package spoils.market.logit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.settings.Settings;
import spoils.settings.Value;

/** Logit markets with more firms, unequal firms and shocks. */
class LogitOligopolyTest {
  @Test
  void logitMeetsThePublishedGrids() {
    Market three = new Logit(Logit.TYPE.defaults().with("firms", Value.of(3)));
    Market four = new Logit(Logit.TYPE.defaults().with("firms", Value.of(4)));
    assertThat(
            new double[] {
              three.level(0, 0), three.level(2, 14), four.level(0, 0), four.level(3, 14)
            })
        .containsExactly(new double[] {1.307179, 2.062984, 1.259166, 2.126706}, within(1e-6));
  }

  @Test
  void unequalLogitFirmsMeetTheirFirstOrderConditions() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 100; trial++) {
      double mu = random.nextDouble(0.1, 2);
      double[] costs = random.doubles(random.nextInt(3, 7), 0.5, 1.5).toArray();
      Market market =
          new Logit(
              Logit.TYPE
                  .defaults()
                  .with("mu", Value.of(mu))
                  .with("costs", Value.of(costs))
                  .with("quality", Value.of(random.doubles(costs.length, 1.5, 3).toArray())));
      Trade nash = market.nash();
      Trade monopoly = market.monopoly();
      for (int firm = 0; firm < costs.length; firm++) {
        assertThat((nash.price(firm) - costs[firm]) * (1 - nash.quantity(firm)))
            .isCloseTo(mu, within(1e-9));
        assertThat((monopoly.price(firm) - costs[firm]) * (1 - monopoly.totalQuantity()))
            .isCloseTo(mu, within(1e-9));
      }
    }
  }

  @Test
  void logitShocksAverageTheBenchmarksAndSpanTheGrid() {
    Settings plain = Logit.TYPE.defaults().with("extension", Value.of(0));
    Market boom = new Logit(plain.with("outside", Value.of(-0.25)));
    Market slump = new Logit(plain.with("outside", Value.of(0.25)));
    Market both = new Logit(plain.with("shocks", Value.of(-0.25, 0.25)));
    assertThat(new double[] {both.level(0, 0), both.level(0, 14), 2 * both.nash().profit(0)})
        .containsExactly(
            new double[] {
              slump.nash().price(0),
              boom.monopoly().price(0),
              boom.nash().profit(0) + slump.nash().profit(0)
            },
            within(1e-12));
  }
}
