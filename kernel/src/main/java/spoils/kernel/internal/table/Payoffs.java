package spoils.kernel.internal.table;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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

  public Payoffs(StageGame game, double[] profits, int[] signals) {
    this.game = game;
    this.profits = profits;
    this.signals = signals;
  }

  /** Built when first needed, and then shared like the tables themselves. */
  public OwnView viewOf(int firm) {
    return views.computeIfAbsent(firm, _ -> new OwnView(game, firm));
  }
}
