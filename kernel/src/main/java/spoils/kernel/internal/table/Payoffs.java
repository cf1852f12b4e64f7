package spoils.kernel.internal.table;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import spoils.kernel.StageGame;

/**
 * The tables of a {@link StageGame}, as bare arrays for hot loops. Threads share them, and nobody
 * writes to them. An <em>outcome</em> is the index shock × joints + joint.
 */
public final class Payoffs {
  /** By outcome, then firm. */
  public final double[] profits;

  /** By outcome; empty if the signal is the joint action. */
  public final int[] signals;

  private final StageGame game;
  private final Map<Integer, OwnView> views = new ConcurrentHashMap<>();

  public Payoffs(StageGame game, StageGame.Profits source, StageGame.@Nullable Signals observed) {
    this.game = game;
    int outcomes = game.shocks() * game.joints();
    profits = new double[outcomes * game.firms()];
    signals = new int[observed == null ? 0 : outcomes];
    for (int outcome = 0; outcome < outcomes; outcome++) {
      int shock = outcome / game.joints();
      int[] played = game.actionsOf(outcome % game.joints());
      double[] earned = source.of(shock, played);
      for (int firm = 0; firm < played.length; firm++) {
        profits[outcome * played.length + firm] = checked(earned[firm], played);
      }
      if (observed != null) {
        signals[outcome] = Objects.checkIndex(observed.of(shock, played), game.signals());
      }
    }
  }

  /** Built when first needed, and then shared like the tables themselves. */
  public OwnView viewOf(int firm) {
    return views.computeIfAbsent(firm, _ -> new OwnView(game, firm));
  }

  private static double checked(double profit, int[] played) {
    if (!(Math.abs(profit) <= StageGame.MAX_PROFIT)) {
      throw new IllegalArgumentException(
          "the profit at actions %s is %s, not a number within ±%s"
              .formatted(Arrays.toString(played), profit, StageGame.MAX_PROFIT));
    }
    return profit;
  }
}
