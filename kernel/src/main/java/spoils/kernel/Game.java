package spoils.kernel;

/** The stage game: each firm's profit for every pair of actions. Immutable. */
public final class Game {
  /** The most actions a firm may have. */
  public static final int MAX_ACTIONS = 1000;

  /** Profits up to this size keep every Q-value finite, whatever the discount factor. */
  public static final double MAX_PROFIT = 1e100;

  /** The profit of {@code firm} (0 or 1) when the firms play {@code first} and {@code second}. */
  @FunctionalInterface
  public interface Profits {
    double of(int firm, int first, int second);
  }

  private final int actions;
  private final double[] profits;

  /**
   * Tabulates {@code profits} over {@code actions} actions a firm.
   *
   * @throws IllegalArgumentException if the size is out of range, or a profit is NaN or huge
   */
  public Game(int actions, Profits profits) {
    if (actions < 2 || actions > MAX_ACTIONS) {
      throw new IllegalArgumentException(
          "a game needs 2 to " + MAX_ACTIONS + " actions, not " + actions);
    }
    this.actions = actions;
    this.profits = new double[2 * actions * actions];
    for (int i = 0; i < this.profits.length; i++) {
      int joint = i / 2;
      double profit = profits.of(i % 2, joint / actions, joint % actions);
      if (!(Math.abs(profit) <= MAX_PROFIT)) {
        throw new IllegalArgumentException(
            "the profit at actions %d and %d is %s, not a number within ±%s"
                .formatted(joint / actions, joint % actions, profit, MAX_PROFIT));
      }
      this.profits[i] = profit;
    }
  }

  /** Shares a table that has been checked already. */
  Game(int actions, double[] profits) {
    this.actions = actions;
    this.profits = profits;
  }

  /** The number of actions each firm has. */
  public int actions() {
    return actions;
  }

  /** The profit of {@code firm} when firm 0 plays {@code first} and firm 1 {@code second}. */
  public double profit(int firm, int first, int second) {
    return profits[2 * (first * actions + second) + firm];
  }

  /** The profit of {@code firm} when it plays {@code own} and its rival plays {@code rival}. */
  public double profitAgainst(int firm, int own, int rival) {
    return firm == 0 ? profit(0, own, rival) : profit(1, rival, own);
  }
}
