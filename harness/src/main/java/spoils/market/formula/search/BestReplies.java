package spoils.market.formula.search;

import java.util.Optional;
import java.util.function.Predicate;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import spoils.market.Trade;

/**
 * Looks for a profile at which every firm is at its best. In a <em>round</em>, the firms reply in
 * turn. Newton's method on that map makes short work of replies that close in slowly or overshoot,
 * and needs no derivative of profit, which a kink or a capacity would lack.
 */
record BestReplies(Game game, Reply replies) {
  /** A firm's best level against a profile, and what it brings. */
  @FunctionalInterface
  interface Reply {
    LineSearch.Point of(int firm, double[] profile);
  }

  /** What a firm maximises: its own profit, or for a monopoly the total. */
  @FunctionalInterface
  interface Aim {
    double of(int firm, double[] profile);
  }

  private static final int MOST_STEPS = 24;

  // Shares of the span: a round that moves less has ended; one that may be only noise; the step of
  // a difference quotient.
  private static final double SETTLED = 1e-10;
  private static final double NOISY = 1e-7;
  private static final double NUDGE = 1e-5;

  BestReplies(Game game, Aim aim, int density) {
    this(game, (firm, profile) -> search(game, aim, density, firm, profile));
  }

  LineSearch.Point reply(int firm, double[] profile) {
    return replies.of(firm, profile);
  }

  private static LineSearch.Point search(
      Game game, Aim aim, int density, int firm, double[] profile) {
    double[] trial = profile.clone();
    return LineSearch.best(
        level -> {
          trial[firm] = level;
          return aim.of(firm, trial);
        },
        game.range(firm),
        profile[firm],
        game.span(profile),
        density);
  }

  double[] round(double[] profile) {
    double[] next = profile.clone();
    for (int firm = 0; firm < next.length; firm++) {
      next[firm] = reply(firm, next).level();
    }
    return next;
  }

  /**
   * Where the search from {@code start} ends, settled or not; nothing once it nears a known place.
   */
  Optional<double[]> settle(double[] start, Predicate<double[]> known) {
    double[] profile = start;
    double[] next = round(profile);
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && !known.test(next); step++) {
      double move = game.distance(profile, next);
      if (move < SETTLED || (move < NOISY && move > before / 2)) {
        break;
      }
      double[] leap = newton(profile, next);
      double[] afterLeap = round(leap);
      if (game.distance(leap, afterLeap) < 0.9 * move) {
        profile = leap;
        next = afterLeap;
      } else {
        // Half a step breaks a cycle of replies.
        profile = move < before ? next : halfway(profile, next);
        next = round(profile);
      }
      before = move;
    }
    return Optional.of(next).filter(known.negate());
  }

  /** The fixed point of a round, if it were linear; or else {@code next}, where the round leads. */
  private double[] newton(double[] profile, double[] next) {
    RealMatrix slopes = MatrixUtils.createRealIdentityMatrix(profile.length);
    // The first firm replies before its level is read.
    for (int firm = 1; firm < profile.length; firm++) {
      double[] nudged = profile.clone();
      double nudge = NUDGE * game.span(profile);
      nudged[firm] += nudged[firm] + nudge <= game.range(firm).high() ? nudge : -nudge;
      double[] answer = round(nudged);
      for (int row = 0; row < profile.length; row++) {
        slopes.addToEntry(row, firm, (next[row] - answer[row]) / (nudged[firm] - profile[firm]));
      }
    }
    DecompositionSolver solver = new LUDecomposition(slopes, 1e-6).getSolver();
    if (!solver.isNonSingular()) {
      return next;
    }
    RealVector change =
        solver.solve(
            MatrixUtils.createRealVector(next).subtract(MatrixUtils.createRealVector(profile)));
    return change.isNaN() || change.isInfinite()
        ? next
        : Trade.each(
            profile.length, firm -> game.range(firm).clamp(profile[firm] + change.getEntry(firm)));
  }

  private static double[] halfway(double[] from, double[] to) {
    return Trade.each(from.length, firm -> (from[firm] + to[firm]) / 2);
  }
}
