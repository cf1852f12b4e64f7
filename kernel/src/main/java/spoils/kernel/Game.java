package spoils.kernel;

/** A {@link StageGame} of two firms with equally many actions and no shocks. Immutable. */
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

  private final StageGame game;

  /**
   * Tabulates {@code profits} over {@code actions} actions a firm.
   *
   * @throws IllegalArgumentException if the size is out of range, or a profit is NaN or huge
   */
  public Game(int actions, Profits profits) {
    this(
        StageGame.builder(actions, actions)
            .build((_, a) -> new double[] {profits.of(0, a[0], a[1]), profits.of(1, a[0], a[1])}));
  }

  Game(StageGame game) {
    this.game = game;
  }

  /** The number of actions each firm has. */
  public int actions() {
    return game.actions(0);
  }

  /** The profit of {@code firm} when firm 0 plays {@code first} and firm 1 {@code second}. */
  public double profit(int firm, int first, int second) {
    return game.profit(firm, 0, first * actions() + second);
  }

  /** The profit of {@code firm} when it plays {@code own} and its rival plays {@code rival}. */
  public double profitAgainst(int firm, int own, int rival) {
    return firm == 0 ? profit(0, own, rival) : profit(1, rival, own);
  }

  StageGame stageGame() {
    return game;
  }
}
