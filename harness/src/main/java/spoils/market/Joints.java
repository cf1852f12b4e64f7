package spoils.market;

import java.util.Arrays;
import spoils.kernel.StageGame;
import spoils.settings.BadSetting;

/** Numbers the joint actions of some firms, with firm 1's action as the most significant digit. */
public final class Joints {
  private final int[] sizes;
  private final int count;

  /**
   * Takes each firm's number of actions, and throws {@link BadSetting} if no table could hold them.
   */
  public Joints(int[] sizes) {
    this.sizes = sizes.clone();
    double all = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (all * sizes.length > StageGame.MAX_TABLE_SIZE) {
      throw new BadSetting(
          MarketKeys.FIRMS.name(),
          "the grids have too many joint actions to go through; use fewer actions or fewer firms");
    }
    count = (int) all;
  }

  public int count() {
    return count;
  }

  /** Each firm's action in a joint action. */
  public int[] actions(int joint) {
    int[] actions = new int[sizes.length];
    for (int firm = sizes.length - 1, rest = joint; firm >= 0; rest /= sizes[firm--]) {
      actions[firm] = rest % sizes[firm];
    }
    return actions;
  }
}
