package spoils.measure;

import java.util.Arrays;

/** What the first firms play from a forced deviation, in period 0, onward. */
public final class Impulse {
  public static final int PERIODS = 20;

  private final short[] actions;

  /** Takes over {@code actions}: every firm's in period 0, then in period 1, and so on. */
  public Impulse(short[] actions) {
    this.actions = actions;
  }

  /** Stands where no deviation is forced. */
  public static Impulse none(int firms) {
    short[] actions = new short[firms * PERIODS];
    Arrays.fill(actions, (short) -1);
    return new Impulse(actions);
  }

  public boolean exists() {
    return actions[0] >= 0;
  }

  public int action(int period, int firm) {
    return actions[actions.length / PERIODS * period + firm];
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
