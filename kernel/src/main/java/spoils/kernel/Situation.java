package spoils.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that a market with {@link Dynamics} carries into a period: the values of its variables and,
 * if it reads them, the actions that were played last. The kernel reuses the ones that it passes,
 * so keep a {@link #copy}.
 */
public final class Situation {
  /** That of a market which carries nothing. */
  public static final Situation NONE = of(0);

  private final int[] last;
  private int variables;

  private Situation(int variables, int[] last) {
    this.variables = variables;
    this.last = last;
  }

  public static Situation of(int variables, int... last) {
    return new Situation(variables, last.clone());
  }

  /** The places of the variables' values, read as one number, the first the most significant. */
  public int variables() {
    return variables;
  }

  public int last(int firm) {
    return last[firm];
  }

  /** Every firm's, in a new array; empty if the market does not read them. */
  public int[] last() {
    return last.clone();
  }

  public Situation copy() {
    return of(variables, last);
  }

  void set(int values, int[] played) {
    variables = values;
    System.arraycopy(played, 0, last, 0, last.length);
  }

  void set(Situation other) {
    set(other.variables, other.last);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Situation that
        && variables == that.variables
        && Arrays.equals(last, that.last);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(last) + variables;
  }
}
