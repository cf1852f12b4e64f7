package spoils.market.cournot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import spoils.kernel.StageGame;
import spoils.market.Concept;
import spoils.market.Market;
import spoils.market.Prediction;
import spoils.market.PriceSignal;
import spoils.market.Trade;
import spoils.settings.Value;

/** Cournot markets of any number of firms. */
class CournotOligopolyTest {
  @Test
  void cournotPredictionsMeetTheirDefinitions() {
    SplittableRandom random = new SplittableRandom(1);
    int bargains = 0;
    int corners = 0;
    for (int trial = 0; trial < 120; trial++) {
      int firms = random.nextInt(2, 7);
      double slope = random.nextDouble(0.3, 3);
      double top = random.nextDouble(5, 60) / firms / slope;
      double[] costs = random.doubles(firms, 0, random.nextDouble(1, 70)).toArray();
      double[] shocks =
          trial % 2 == 0 ? new double[1] : new double[] {-random.nextDouble(120), 0, 60};
      Market market =
          new Cournot(
              Cournot.TYPE
                  .defaults()
                  .with("costs", Value.of(costs))
                  .with("slope", Value.of(slope))
                  .with("shocks", Value.of(shocks))
                  .with("quantities", Value.grid(0, top)));
      DoubleUnaryOperator price =
          total ->
              Arrays.stream(shocks).map(z -> Math.max(91 + z - slope * total, 0)).sum()
                  / shocks.length;
      double most = 151 / slope;
      Trade nash = market.nash();
      double[] minMax = new double[firms];
      double[] alone = new double[firms];
      for (int firm = 0; firm < firms; firm++) {
        double cost = costs[firm];
        DoubleUnaryOperator best =
            rivals -> highest(q -> (price.applyAsDouble(rivals + q) - cost) * q, most);
        minMax[firm] = best.applyAsDouble((firms - 1) * top);
        alone[firm] = best.applyAsDouble(0);
        assertThat(nash.profit(firm))
            .isCloseTo(
                best.applyAsDouble(nash.totalQuantity() - nash.quantity(firm)), within(1e-6));
        assertThat(market.frontier().orElseThrow().minMax(firm))
            .isCloseTo(minMax[firm], within(1e-6));
        corners += nash.quantity(firm) == 0 ? 1 : 0;
      }
      assertThat(market.monopoly().producerSurplus())
          .isCloseTo(Arrays.stream(alone).max().orElseThrow(), within(1e-6));
      assertThat(market.predictions().get(2).trade().profits())
          .containsExactly(Trade.each(firms, i -> alone[i] / firms), within(1e-6));
      for (Prediction bargain : market.predictions().subList(3, 8)) {
        Concept concept = bargain.concept();
        double[] threat =
            concept.key().endsWith("nash")
                ? nash.profits()
                : concept == Concept.EQUAL_SPLIT ? new double[firms] : minMax;
        double[] rise =
            Trade.each(
                firms,
                i ->
                    concept.key().startsWith("kalai")
                        ? alone[i] - threat[i]
                        : concept == Concept.EQUAL_SPLIT ? 1 : threat[i]);
        if (bargain.defined()) {
          double[] profits = bargain.trade().profits();
          double step = (profits[0] - threat[0]) / rise[0];
          assertThat(step).isPositive();
          assertThat(profits)
              .containsExactly(Trade.each(firms, i -> threat[i] + step * rise[i]), within(1e-5));
          assertThat(spareDemand(price, most, costs, profits))
              .as("%s", bargain)
              .isCloseTo(0, within(1e-6));
          assertThat(market.frontier().orElseThrow().gap(Trade.each(firms, i -> 0.9 * profits[i])))
              .isCloseTo(0.1, within(1e-9));
          bargains++;
        } else if (Arrays.stream(rise).allMatch(each -> each > 0)) {
          assertThat(spareDemand(price, most, costs, threat)).as("%s", bargain).isLessThan(1e-6);
        }
      }
    }
    assertThat(bargains).isGreaterThan(200);
    assertThat(corners).isGreaterThan(20);
  }

  /** The most that could be sold beyond what these profits need: 0 on the frontier. */
  private static double spareDemand(
      DoubleUnaryOperator price, double most, double[] costs, double[] profits) {
    return highest(
        total -> {
          double paid = price.applyAsDouble(total);
          return total
              - Trade.sum(
                  Trade.each(
                      costs.length, i -> paid > costs[i] ? profits[i] / (paid - costs[i]) : 1e9));
        },
        most);
  }

  /** Searches a grid from 0, then ever finer grids around its best point. */
  private static double highest(DoubleUnaryOperator function, double to) {
    double best = 0;
    double value = function.applyAsDouble(0);
    double from = 0;
    double step = to / 400;
    for (int round = 0; round < 4; round++) {
      for (int i = 0; i <= 400; i++) {
        double here = function.applyAsDouble(from + i * step);
        if (here > value) {
          value = here;
          best = from + i * step;
        }
      }
      from = Math.max(best - step, 0);
      step /= 200;
    }
    return value;
  }

  @Test
  void pricesThatDifferByRoundingAreOneSignal() {
    Market market =
        new Cournot(
            Cournot.TYPE
                .defaults()
                .with("intercept", Value.of(1))
                .with("costs", Value.of(0, 0, 0))
                .with("quantities", Value.grid(0, 0.1, 0.2, 0.3, 0.7))
                .with("shocks", Value.of(-0.1, 0.1)));
    PriceSignal price = market.priceSignal().orElseThrow();
    assertThat(price.levels()).hasSize(12);
    StageGame game = market.game(true, OptionalDouble.empty());
    for (int outcome = 0; outcome < 2 * game.joints(); outcome++) {
      assertThat(price.levels().get(game.signal(outcome % 2, outcome / 2)))
          .isCloseTo(
              market.realised(outcome % 2, game.actionsOf(outcome / 2)).price(0), within(1e-12));
    }
  }
}
