package spoils.market;

/** Bargaining solutions: each is where a ray from a disagreement point meets the frontier. */
final class Bargaining {
  private static final String NO_GAIN = "no agreement gives both firms more than disagreement";

  private final Cournot market;

  Bargaining(Cournot market) {
    this.market = market;
  }

  /** Each firm gets the same share of the way from disagreement to its own monopoly. */
  Prediction kalaiSmorodinsky(Concept concept, double first, double second) {
    double firstIdealGain = market.monopoly(0).profit(0) - first;
    double secondIdealGain = market.monopoly(1).profit(1) - second;
    if (firstIdealGain <= 0 || secondIdealGain <= 0) {
      return Prediction.undefined(concept, market.firms(), NO_GAIN);
    }
    return ifAcceptable(
        concept, along(first, second, firstIdealGain, secondIdealGain), first, second);
  }

  /** Each firm gets the same multiple of its disagreement profit. */
  Prediction equalRelativeGains(Concept concept, double first, double second) {
    if (first <= 0 || second <= 0) {
      return Prediction.undefined(
          concept,
          market.firms(),
          "the disagreement profit of firm " + (first <= 0 ? 1 : 2) + " is 0");
    }
    return ifAcceptable(concept, along(0, 0, first, second), first, second);
  }

  /** The frontier's point on the line through two profits, in a direction in which both rise. */
  Trade along(double first, double second, double firstRise, double secondRise) {
    return point(
        Roots.ofRising(
            weight -> {
              Trade trade = point(weight);
              return (trade.profit(0) - first) / firstRise
                  - (trade.profit(1) - second) / secondRise;
            },
            0,
            1));
  }

  private Trade point(double weight) {
    return market.point(weight, 1 - weight);
  }

  private Prediction ifAcceptable(Concept concept, Trade deal, double first, double second) {
    return deal.profit(0) > first && deal.profit(1) > second
        ? Prediction.of(concept, deal)
        : Prediction.undefined(concept, market.firms(), NO_GAIN);
  }
}
