package spoils.kernel;

/** One firm's place in a game: all that an {@link Algorithm} may know before play. */
public record Seat(StageGame game, Views views, int firm) {
  public int actions() {
    return game.actions(firm);
  }

  /** The number of different things that the firm can see when it chooses. */
  public int viewCount() {
    return (int) views.count(firm);
  }

  /** Whether it moves every other period. */
  public boolean inTurn() {
    return views.states().turns() > 1;
  }
}
