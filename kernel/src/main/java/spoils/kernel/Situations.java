package spoils.kernel;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The {@link Situation}s that a game can be in. They have numbers if it could have a table. */
public final class Situations {
  private final StageGame game;
  private final int values;
  private final boolean readsLast;

  Situations(StageGame game, Dynamics dynamics) {
    this.game = game;
    values = dynamics.values();
    readsLast = dynamics.has(Dynamics.Trait.READS_LAST);
  }

  /** As a double, since it may be asked of sizes that no machine could hold. */
  public double count() {
    return (double) values * lasts();
  }

  public Situation get(int number) {
    return readsLast
        ? Situation.of(number / lasts(), game.actionsOf(number % lasts()))
        : Situation.of(number);
  }

  /** It ignores what the game does not read. */
  public int number(Situation situation) {
    int number = values == 1 ? 0 : situation.variables();
    for (int firm = 0; readsLast && firm < game.firms(); firm++) {
      number = number * game.actions(firm) + situation.last(firm);
    }
    return number;
  }

  /** That of the one with these variables, after a joint action. */
  int number(int variables, int joint) {
    return readsLast ? variables * lasts() + joint : variables;
  }

  /** The one with these variables, after these actions. */
  Situation after(int variables, int[] played) {
    return readsLast ? Situation.of(variables, played) : Situation.of(variables);
  }

  /** Any, each as likely. {@code below} draws a number below its argument. */
  Situation draw(IntUnaryOperator below) {
    return Situation.of(
        values == 1 ? 0 : below.applyAsInt(values),
        IntStream.range(0, readsLast ? game.firms() : 0)
            .map(firm -> below.applyAsInt(game.actions(firm)))
            .toArray());
  }

  private int lasts() {
    return readsLast ? game.joints() : 1;
  }
}
