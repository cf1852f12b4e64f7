package spoils.kernel.internal.random;

import spoils.kernel.Exploration;
import spoils.kernel.Scenario;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.SplitMix64;

/**
 * The rounds of a block in which one firm explores, beyond a constant floor drawn elsewhere.
 *
 * <p>Candidates come at geometric gaps for the block's highest probability, and each is kept with
 * the ratio of the true probability to that one (Lewis and Shedler, 1979). So the cost follows the
 * explorations and not the rounds, yet every round has exactly its own probability.
 */
final class Thinning {
  private final double epsilon;
  private final double least;
  private final int turns;
  private final int lead;
  private final double beta;
  private long start;
  private int length;
  private double atStart;

  private double floor;
  private double gapScale;

  /** The probability of exploring in the first round after the block. */
  double atEnd;

  static Thinning of(Scenario scenario, int firm) {
    int turns = Schedule.turns(scenario);
    return new Thinning(
        scenario.exploration(firm), turns, Schedule.lead(scenario, firm) + firm % turns);
  }

  /** A round is in period {@code turns} × its number + {@code lead}. */
  Thinning(Exploration exploration, int turns, int lead) {
    epsilon = exploration.epsilon();
    least = exploration.floor();
    beta = exploration.beta();
    this.turns = turns;
    this.lead = lead;
  }

  void reset() {
    start = 0;
    atEnd = probability(0);
  }

  /** How fast the probability falls after the block, relative to itself. */
  double decay() {
    return atEnd > least || least == 0 ? beta * turns : 0;
  }

  /** Whether the firm explores in every round, so that no gap need be drawn. */
  boolean certain() {
    return atEnd == 1 && decay() == 0;
  }

  /** Moves on to the block that follows the current one. */
  void moveTo(long start, int length) {
    this.start = start;
    this.length = length;
    atStart = atEnd;
    atEnd = probability(length);
  }

  /** Leaves out {@code floor}: the two sources together then give the whole probability. */
  void above(double floor) {
    this.floor = floor;
    double highest = floor < 1 ? (atStart - floor) / (1 - floor) : 0;
    gapScale = 1 / StrictMath.log1p(-highest);
  }

  /** The first exploring index from {@code from} on, or the block's length if there is none. */
  int next(int from, SplitMix64 random) {
    for (int at = from; ; at++) {
      double gap = StrictMath.log(1 - Draws.unit(random)) * gapScale;
      if (!(gap < length - at)) {
        return length;
      }
      at += (int) gap;
      double point = floor + Draws.unit(random) * (atStart - floor);
      if (point < atEnd || point < probability(at)) {
        return at;
      }
    }
  }

  private double probability(int at) {
    return Math.max(
        least, epsilon * StrictMath.exp(-beta * (double) ((start + at) * turns + lead)));
  }
}
