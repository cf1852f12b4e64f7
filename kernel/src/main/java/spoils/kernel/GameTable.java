package spoils.kernel;

/** A game by <em>outcome</em>, which is shock × joints + joint. Nobody writes to it. */
final class GameTable {
  /** By outcome, then firm. */
  final double[] profits;

  /** Empty if the signal is the joint action. */
  final int[] signals;

  GameTable(StageGame game) {
    int outcomes = game.shocks() * game.joints();
    profits = new double[outcomes * game.firms()];
    signals = new int[game.actionsObserved() ? 0 : outcomes];
    for (int outcome = 0; outcome < outcomes; outcome++) {
      int shock = outcome / game.joints();
      int[] played = game.actionsOf(outcome % game.joints());
      System.arraycopy(
          game.workOut(shock, played), 0, profits, outcome * played.length, played.length);
      if (signals.length > 0) {
        signals[outcome] = game.workOutSignal(shock, played);
      }
    }
  }
}
