package spoils.kernel;

/** A game by {@linkplain StageGame#outcomes outcome}. Nobody writes to it. */
final class GameTable {
  /** By outcome, then firm. */
  final double[] profits;

  /** By outcome, and with dynamics then by firm. Empty if the signal is the joint action. */
  final int[] signals;

  /** With dynamics, the next variables × joints + the played joint action. Else empty. */
  final int[] results;

  GameTable(StageGame game) {
    int outcomes = game.outcomes();
    profits = new double[outcomes * game.firms()];
    results = new int[game.dynamic() ? outcomes : 0];
    if (game.dynamic()) {
      signals = new int[game.dynamics().hasSignals() ? profits.length : 0];
      fill(game, new LawOracle(game));
    } else {
      signals = new int[game.actionsObserved(0) ? 0 : outcomes];
      fill(game);
    }
  }

  private void fill(StageGame game) {
    for (int outcome = 0; outcome < game.outcomes(); outcome++) {
      int shock = outcome / game.joints();
      int[] played = game.actionsOf(outcome % game.joints());
      System.arraycopy(
          game.workOut(shock, played), 0, profits, outcome * played.length, played.length);
      if (signals.length > 0) {
        signals[outcome] = game.workOutSignal(shock, played);
      }
    }
  }

  private void fill(StageGame game, Oracle oracle) {
    int[] chosen = new int[game.firms()];
    double[] earned = new double[game.firms()];
    for (int first = 0; first < results.length; first += game.joints()) {
      oracle.from(game.situations().get(first / game.joints() / game.shocks()));
      int shock = first / game.joints() % game.shocks();
      for (int outcome = first; outcome < first + game.joints(); outcome++) {
        oracle.play(shock, chosen, earned);
        System.arraycopy(earned, 0, profits, outcome * earned.length, earned.length);
        results[outcome] =
            oracle.variablesAfter() * game.joints() + game.joint(oracle.played(chosen));
        for (int firm = 0; signals.length > 0 && firm < chosen.length; firm++) {
          signals[outcome * chosen.length + firm] =
              game.actionsObserved(firm) ? 0 : oracle.signal(firm, chosen[firm]);
        }
        game.stepOn(chosen);
      }
    }
  }
}
