package spoils.market.cournot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spoils.Rows.number;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import spoils.Rows;
import spoils.market.Concept;
import spoils.market.Prediction;
import spoils.market.Trade;
import spoils.settings.Settings;
import spoils.settings.Value;

class CournotTest {
  private static final Settings PAPER =
      Cournot.TYPE.defaults().with("quantities", Value.evenGrid(0, 45, 16));

  private static Cournot market(double first, double second) {
    return new Cournot(PAPER.with("costs", Value.of(first, second)));
  }

  private static Prediction predict(Cournot market, Concept concept) {
    return market.predictions().stream()
        .filter(each -> each.concept() == concept)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void meetsTheIndependentPredictions() throws IOException {
    var rows = Rows.expected("theory.csv");
    assertThat(rows).hasSize(13 * 8);
    for (CSVRecord row : rows) {
      Concept concept = Concept.valueOf(row.get("concept").toUpperCase(Locale.ROOT));
      Cournot market = market(number(row, "cost_1"), number(row, "cost_2"));
      Trade ours = predict(market, concept).trade();
      double[] expected = row.stream().skip(3).mapToDouble(Double::parseDouble).toArray();
      if (concept == Concept.MONOPOLY && row.get("cost_1").equals(row.get("cost_2"))) {
        // The other program gives it all to firm 1.
        Arrays.fill(expected, 4, 6, expected[2] / 2);
      }
      double surplus = market.surplusAt(ours.totalQuantity());
      assertThat(
              new double[] {
                ours.totalQuantity(),
                surplus,
                ours.producerSurplus(),
                surplus + ours.producerSurplus(),
                ours.profit(0),
                ours.profit(1)
              })
          .as(row.toString())
          .containsExactly(expected, within(0.01));
    }
  }

  @Test
  void aFirmThatIsPricedOutLeavesAMonopolyAndNoRelativeGains() {
    Cournot market = market(80, 1);
    assertThat(market.nash().quantity(0)).isZero();
    assertThat(market.nash().quantity(1)).isEqualTo(45);
    assertThat(predict(market, Concept.EQUAL_RELATIVE_GAINS_NASH).note())
        .isEqualTo("undefined: the disagreement profit of firm 1 is 0");
    assertThat(predict(market, Concept.KALAI_SMORODINSKY_NASH).defined()).isFalse();
    Trade split = predict(market, Concept.EQUAL_SPLIT).trade();
    assertThat(split.profit(0)).isPositive().isCloseTo(split.profit(1), within(1e-9));
  }

  /** Firm 2 can secure 506.25, and would earn 261 at the lowest price that pays firm 1. */
  @Test
  void aThreatThatNoSharedMarketCanMatchLeavesNoBargain() {
    assertThat(predict(market(88, 1), Concept.KALAI_SMORODINSKY).note())
        .isEqualTo("undefined: no agreement gives both firms more than disagreement");
  }

  /** At costs of 10 and 28, the two monopolists sell 40.5 and 31.5, at 50.5 and 59.5. */
  @Test
  void anAlternatingMonopolyHasTheMeanSurplusAndThePricePaid() {
    Trade turns = predict(market(10, 28), Concept.ALTERNATING_MONOPOLY).trade();
    assertThat(turns.consumerSurplus()).isEqualTo((40.5 * 40.5 + 31.5 * 31.5) / 4);
    assertThat(turns.marketPrice()).isEqualTo((40.5 * 50.5 + 31.5 * 59.5) / 72);
  }

  @Test
  void thePriceStopsAtZero() {
    Cournot market = new Cournot(PAPER.with("intercept", Value.of(60)));
    assertThat(market.trade(15, 15))
        .isEqualTo(
            new Trade(new double[2], new double[] {45, 45}, new double[] {-855, -855}, 1800));
  }

  /** Checked against a search over prices, which knows nothing of the closed form. */
  @Test
  void inRandomMarketsBargainsLieOnTheFrontierAndMirrorWithTheFirms() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 200; i++) {
      double a = random.nextDouble(5, 200);
      double b = random.nextDouble(0.2, 4);
      double c1 = random.nextDouble(a);
      double c2 = random.nextDouble(a);
      Settings settings =
          Cournot.TYPE.defaults().with("intercept", Value.of(a)).with("slope", Value.of(b));
      Cournot market = new Cournot(settings.with("costs", Value.of(c1, c2)));
      Cournot mirror = new Cournot(settings.with("costs", Value.of(c2, c1)));
      double scale = a * a / b;
      for (Concept concept : Concept.values()) {
        Prediction ours = predict(market, concept);
        assertThat(predict(mirror, concept).defined()).isEqualTo(ours.defined());
        if (ours.defined()) {
          assertThat(predict(mirror, concept).trade().profit(1))
              .isCloseTo(ours.trade().profit(0), within(1e-9 * scale));
        }
        if (ours.defined() && concept.compareTo(Concept.KALAI_SMORODINSKY) >= 0) {
          double best =
              highest(
                  p -> ((a - p) / b - ours.trade().profit(0) / (p - c1)) * (p - c2),
                  Math.max(c1, c2),
                  a);
          assertThat(ours.trade().profit(1))
              .as("%s at a = %s, b = %s, costs %s and %s", ours, a, b, c1, c2)
              .isCloseTo(best, within(1e-9 * scale));
        }
      }
    }
  }

  /** Searches a grid, then ever finer grids around its best point. */
  private static double highest(DoubleUnaryOperator function, double from, double to) {
    double best = (from + to) / 2;
    for (int round = 0; round < 6; round++) {
      double step = (to - from) / 100;
      for (int i = 1; i < 100; i++) {
        if (function.applyAsDouble(from + i * step) > function.applyAsDouble(best)) {
          best = from + i * step;
        }
      }
      from = best - step;
      to = best + step;
    }
    return function.applyAsDouble(best);
  }

  @Test
  void theGapToTheFrontierIsAShareOfBothProfits() {
    assertThat(market(19, 19).frontier().orElseThrow().gap(576, 576))
        .isCloseTo(1 / 9.0, within(1e-12));
    assertThat(market(1, 37).frontier().orElseThrow().gap(2025, 0)).isZero();
    assertThat(market(1, 37).frontier().orElseThrow().gap(2025, -1)).isNaN();
  }
}
