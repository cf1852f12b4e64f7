package spoils.measure;

import java.util.SplittableRandom;
import spoils.kernel.StageGame;

/** Shocks for greedy play after a run, which has none of the run's own. */
public final class ShockDraws {
  private ShockDraws() {}

  /** The one after {@code last}. */
  public static int next(StageGame game, int last, SplittableRandom random) {
    if (!game.equallyLikely()) {
      int shock = game.shocks() - 1;
      for (double left = random.nextDouble(); shock > 0 && left >= game.chance(shock); shock--) {
        left -= game.chance(shock);
      }
      return shock;
    }
    boolean stays = random.nextDouble() < game.persistence();
    return stays
        ? last
        : (last + 1 + (int) (random.nextDouble() * (game.shocks() - 1))) % game.shocks();
  }
}
