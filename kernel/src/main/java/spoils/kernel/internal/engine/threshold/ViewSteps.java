package spoils.kernel.internal.engine.threshold;

import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.Views;

/**
 * How the next view of a firm that waits for its turn depends on this period. The view is a number
 * whose digits are actions and shocks, so it is linear in them, unless one digit is a signal or the
 * game has dynamics.
 *
 * @param action what the view gains for each step of the mover's action
 * @param drawn the same for the drawn shock
 */
record ViewSteps(boolean linear, int action, int drawn) {
  static ViewSteps of(Scenario scenario, int firm) {
    StageGame game = scenario.game();
    Views views = scenario.views();
    if (views.sight(firm).remembersSignal() || game.dynamic()) {
      return new ViewSteps(false, 0, 0);
    }
    return new ViewSteps(
        true,
        views.view(firm, scenario.next(0, game.stride(1 - firm), 0)),
        views.view(firm, scenario.next(0, 0, Math.min(1, game.shocks() - 1))));
  }
}
