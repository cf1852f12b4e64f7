package spoils.replication;

import java.util.Locale;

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

  public String word() {
    return name().toLowerCase(Locale.ROOT);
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
