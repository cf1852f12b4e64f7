package spoils.outcome;

import java.util.Arrays;

/** What both firms play from a forced deviation, in period 0, onward. */
public final class Impulse {
  public static final int PERIODS = 20;

  private final short[] actions;

  /** Takes over {@code actions}: firm 0's and firm 1's in period 0, then in period 1, and so on. */
  public Impulse(short[] actions) {
    this.actions = actions;
  }

  public int action(int period, int firm) {
    return actions[2 * period + firm];
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Impulse impulse && Arrays.equals(actions, impulse.actions);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(actions);
  }
}
