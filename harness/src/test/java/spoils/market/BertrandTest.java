package spoils.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spoils.kernel.StageGame;
import spoils.settings.Value;

/** Bertrand's benchmarks. */
class BertrandTest {
  @Test
  void bertrandMeetsThePublishedBaseline() {
    Market market = new Bertrand(Bertrand.TYPE.defaults());
    assertThat(market.nash().price(0)).isCloseTo(2.0282, within(1e-4));
    assertThat(market.joint().profits()).containsExactly(4, 4);
    assertThat(market.trade(99, 99).profits()).containsExactly(4, 4);
  }

  @Test
  void bertrandsNashIsTheCheapestEquilibriumOfTheWholeTable() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] costs =
          random.ints(random.nextInt(2, 4), 0, 9).mapToDouble(half -> half / 2.0).toArray();
      Market market =
          new Bertrand(
              Bertrand.TYPE
                  .defaults()
                  .with("costs", Value.of(costs))
                  .with("reserve", Value.of(random.nextDouble(5, 8)))
                  .with("price_grid", Value.grid(0, 1, 2, 2.2, 4, 5, 7)));
      StageGame game = market.game(false);
      TreeSet<Double> surpluses = new TreeSet<>();
      for (int joint = 0; joint < game.joints(); joint++) {
        int[] played = game.actionsOf(joint);
        int at = joint;
        if (IntStream.range(0, costs.length)
            .allMatch(
                firm ->
                    market.level(firm, played[firm]) >= costs[firm]
                        && IntStream.range(0, 7)
                            .allMatch(
                                other ->
                                    game.profit(
                                            firm,
                                            0,
                                            at + (other - played[firm]) * game.stride(firm))
                                        <= game.profit(firm, 0, at) + 1e-12))) {
          surpluses.add(market.trade(played).consumerSurplus());
        }
      }
      assertThat(market.nash().consumerSurplus()).isEqualTo(surpluses.last());
    }
  }
}
