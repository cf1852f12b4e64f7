package spoils.market;

import java.util.List;

/** What theory says of one one-period game. See {@link Market} for each part. */
public record Benchmarks(Trade nash, Trade monopoly, List<Prediction> predictions) {
  /** For a market that has no other predictions than these two. */
  public static Benchmarks of(Trade nash, Trade monopoly) {
    return new Benchmarks(
        nash,
        monopoly,
        List.of(Prediction.ofNash(nash), Prediction.of(Concept.MONOPOLY, monopoly)));
  }

  public static Benchmarks of(Market market) {
    return new Benchmarks(market.nash(), market.monopoly(), market.predictions());
  }
}
