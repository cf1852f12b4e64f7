package spoils.market.logit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import spoils.market.Trade;
import spoils.settings.BadSetting;
import spoils.settings.Value;

class LogitTest {
  @Test
  void meetsThePublishedBaseline() {
    Logit market = new Logit(Logit.TYPE.defaults());
    assertThat(
            new double[] {
              market.nash().price(0),
              market.monopoly().price(1),
              market.nash().profit(1),
              market.monopoly().profit(0)
            })
        .containsExactly(new double[] {1.47293, 1.92498, 0.22293, 0.33749}, within(1e-5));
    assertThat(market.level(0, 0)).isCloseTo(1.47293 - 0.045205, within(1e-5));
    assertThat(market.level(1, 14)).isCloseTo(1.92498 + 0.045205, within(1e-5));
  }

  @Test
  void unequalFirmsMeetTheirFirstOrderConditions() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 200; i++) {
      double mu = random.nextDouble(0.1, 2);
      double[] costs = {random.nextDouble(0.5, 1.5), random.nextDouble(0.5, 1.5)};
      Logit market =
          new Logit(
              Logit.TYPE
                  .defaults()
                  .with("mu", Value.of(mu))
                  .with("outside", Value.of(random.nextDouble(-1, 0.5)))
                  .with("quality", Value.of(random.nextDouble(1.5, 3), random.nextDouble(1.5, 3)))
                  .with("costs", Value.of(costs)));
      Trade nash = market.nash();
      Trade monopoly = market.monopoly();
      assertThat(
              new double[] {
                (nash.price(0) - costs[0]) * (1 - nash.quantity(0)),
                (nash.price(1) - costs[1]) * (1 - nash.quantity(1)),
                (monopoly.price(0) - costs[0]) * (1 - monopoly.totalQuantity()),
                (monopoly.price(1) - costs[1]) * (1 - monopoly.totalQuantity())
              })
          .containsExactly(new double[] {mu, mu, mu, mu}, within(1e-9));
      assertThat(market.level(1, 7))
          .isCloseTo((nash.price(1) + monopoly.price(1)) / 2, within(1e-12));
    }
  }

  @Test
  void nearlyIdenticalGoodsDoNotOverflow() {
    Logit market = new Logit(Logit.TYPE.defaults().with("mu", Value.of(1e-4)));
    assertThat(market.nash().price(0)).isCloseTo(1.0002, within(1e-9));
    assertThat(market.trade(5, 6).profit(0)).isCloseTo(market.level(0, 5) - 1, within(1e-9));
  }

  @Test
  void refusesAMarketWithNoRoomToCollude() {
    assertThatThrownBy(
            () -> Logit.TYPE.create(Logit.TYPE.defaults().with("costs", Value.of(1, 50))))
        .isInstanceOf(BadSetting.class)
        .hasMessageContaining("sells so little");
  }
}
