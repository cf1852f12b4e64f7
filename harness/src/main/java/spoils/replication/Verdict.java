package spoils.replication;

import spoils.stats.Estimate;
import spoils.text.Names;

/** What our results say of a published figure or claim. */
public enum Verdict {
  AGREES,
  DIFFERS,
  /** There are too few runs to tell. */
  INCONCLUSIVE;

  /** The standard errors by which a value must meet its rule to agree. */
  static final int TO_AGREE = 2;

  /**
   * Those by which it must miss it to differ: more, as noise gets a chance in each row and cell.
   */
  static final int TO_DIFFER = 3;

  /** Below this many runs a cell, a standard error is itself too noisy to judge by. */
  static final int MIN_RUNS = 30;

  /**
   * An estimate to judge by, with its error from the longer arm of the 95 % interval. So a share of
   * 0 is not taken as exact, and a mean over a few of the runs has Student's width.
   */
  static Estimate cautious(Estimate estimate, int runs) {
    double arm = Math.max(estimate.high() - estimate.value(), estimate.value() - estimate.low());
    return sampled(estimate.value(), arm / Estimate.Z, runs);
  }

  static Estimate sampled(double value, double se, int runs) {
    return Estimate.of(value, runs < MIN_RUNS ? Double.NaN : se);
  }

  public String word() {
    return Names.word(this);
  }

  /**
   * Judges the room by which a value meets its rule, which is negative if it misses. An unknown
   * value or error is inconclusive.
   */
  static Verdict of(double room, double se) {
    if (room >= TO_AGREE * se) {
      return AGREES;
    }
    return room < -TO_DIFFER * se ? DIFFERS : INCONCLUSIVE;
  }

  /** As {@link #of}, for a rule that a value exactly on its bound does not meet. */
  static Verdict strictly(double room, double se) {
    return room == 0 && se == 0 ? DIFFERS : of(room, se);
  }

  /** The verdict on a claim that needs both this part and the other. */
  Verdict and(Verdict other) {
    return this == DIFFERS || other == AGREES ? this : other;
  }
}
