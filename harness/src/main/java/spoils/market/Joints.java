package spoils.market;

import java.util.Arrays;

/** Numbers the joint actions of some firms, with firm 1's action as the most significant digit. */
public final class Joints {
  private final int[] sizes;
  private final int count;

  /** Takes each firm's number of actions. Their product must be an {@code int}. */
  public Joints(int[] sizes) {
    this.sizes = sizes.clone();
    count = Arrays.stream(sizes).reduce(1, Math::multiplyExact);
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
