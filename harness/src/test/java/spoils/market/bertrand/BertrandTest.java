package spoils.market.bertrand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.settings.Settings;
import spoils.settings.Value;

/** Bertrand's benchmarks. */
class BertrandTest {
  private static final Settings SLOPING =
      Bertrand.TYPE.defaults().with("slope", Value.of(1)).with("costs", Value.of(0));

  @Test
  void bertrandMeetsThePublishedBaseline() {
    Market market =
        new Bertrand(Bertrand.TYPE.defaults().with("price_grid", Value.evenGrid(0.01, 10, 100)));
    assertThat(market.nash().price(0)).isCloseTo(2.0282, within(1e-4));
    assertThat(market.monopoly().profits()).containsExactly(4, 4);
    assertThat(market.trade(99, 99).profits()).containsExactly(4, 4);
  }

  @Test
  void bertrandsNashIsTheCheapestEquilibriumOfTheWholeTable() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 400; trial++) {
      double[] costs =
          random.ints(random.nextInt(2, 4), 0, 9).mapToDouble(half -> half / 2.0).toArray();
      Market market =
          new Bertrand(
              Bertrand.TYPE
                  .defaults()
                  .with("costs", Value.of(costs))
                  .with("reserve", Value.of(random.nextDouble(5, 8)))
                  .with("buyers", Value.of(3))
                  .with("slope", Value.of(trial < 200 ? 0 : random.nextDouble(0.2, 0.55)))
                  .with(
                      trial % 2 == 0 ? "shocks" : "cost_shocks",
                      trial < 300
                          ? Value.of(0)
                          : trial % 2 == 0 ? Value.of(-2.5, 1) : Value.of(-0.5, 0.5))
                  .with("price_grid", Value.grid(0, 1, 2, 2.2, 4, 5, 7)));
      StageGame game = market.game(false, OptionalDouble.empty());
      TreeSet<Double> surpluses = new TreeSet<>();
      for (int monopoly = 0; monopoly < game.joints(); monopoly++) {
        int[] played = game.actionsOf(monopoly);
        int at = monopoly;
        if (IntStream.range(0, costs.length)
            .allMatch(
                firm ->
                    market.level(firm, played[firm]) >= costs[firm]
                        && IntStream.range(0, 7)
                            .allMatch(
                                other ->
                                    game.expectedProfit(
                                            firm, at + (other - played[firm]) * game.stride(firm))
                                        <= game.expectedProfit(firm, at) + 1e-12))) {
          surpluses.add(market.trade(played).consumerSurplus());
        }
      }
      assertThat(market.nash().consumerSurplus()).isEqualTo(surpluses.last());
    }
  }

  /** With 1 − p buyers the monopolist asks 1/2, and leaves them a triangle of 1/8. */
  @Test
  void slopingDemandHasAnInteriorMonopoly() {
    Trade monopoly = new Bertrand(SLOPING).monopoly();
    assertThat(List.of(monopoly.price(0), monopoly.profit(1), monopoly.consumerSurplus()))
        .containsExactly(0.5, 0.125, 0.125);
  }

  /** With 0.1 − p or 2 − p buyers, serving both earns under 0.1, and the second alone 1/2. */
  @Test
  void theMonopolistGivesUpOnABadShockIfThatPays() {
    Market market = new Bertrand(SLOPING.with("shocks", Value.of(-0.9, 1)));
    assertThat(market.monopoly().price(0)).isEqualTo(1);
    assertThat(market.monopoly().producerSurplus()).isEqualTo(0.5);
  }
}
