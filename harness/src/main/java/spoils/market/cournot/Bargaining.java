package spoils.market.cournot;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import spoils.market.Concept;
import spoils.market.Prediction;
import spoils.market.Trade;

/** Bargaining solutions: each is where a ray from a disagreement point meets the frontier. */
final class Bargaining {
  private final CournotTheory theory;
  private final int firms;

  Bargaining(CournotTheory theory) {
    this.theory = theory;
    this.firms = theory.firms();
  }

  Prediction equalSplit() {
    return Prediction.of(Concept.EQUAL_SPLIT, theory.reach(Trade.each(firms, _ -> 1)));
  }

  /** Each firm gets the same share of the way from disagreement to its own monopoly. */
  Prediction kalaiSmorodinsky(Concept concept, double[] disagreement) {
    double[] idealGains =
        Trade.each(firms, firm -> theory.monopoly(firm).profit(firm) - disagreement[firm]);
    boolean possible = Arrays.stream(idealGains).allMatch(gain -> gain > 0);
    return ifAcceptable(
        concept,
        possible ? theory.along(disagreement, idealGains) : Optional.empty(),
        disagreement);
  }

  /** Each firm gets the same multiple of its disagreement profit. */
  Prediction equalRelativeGains(Concept concept, double[] disagreement) {
    for (int firm = 0; firm < firms; firm++) {
      if (disagreement[firm] <= 0) {
        return Prediction.undefined(
            concept, firms, "the disagreement profit of firm " + (firm + 1) + " is 0");
      }
    }
    boolean possible = !Double.isNaN(Trade.sum(disagreement));
    return ifAcceptable(
        concept,
        possible ? Optional.of(theory.reach(disagreement)) : Optional.empty(),
        disagreement);
  }

  private Prediction ifAcceptable(Concept concept, Optional<Trade> deal, double[] disagreement) {
    String why =
        Double.isNaN(Trade.sum(disagreement))
            ? "there is no equilibrium to fall back on"
            : "no agreement gives %s firms more than disagreement"
                .formatted(firms == 2 ? "both" : "all");
    return deal.filter(
            trade ->
                IntStream.range(0, firms).allMatch(firm -> trade.profit(firm) > disagreement[firm]))
        .map(trade -> Prediction.of(concept, trade))
        .orElseGet(() -> Prediction.undefined(concept, firms, why));
  }
}
