package spoils.market.formula.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import spoils.market.Trade;

/**
 * Looks for the highest total profit from several starts. Firms climb it one at a time, which stops
 * on any ridge; so they go on in pairs, and all together by Nelder and Mead's method. A profile
 * takes the lead only if it pays more, so where many pay the same, the earlier and more even start
 * decides.
 */
final class MonopolySearch {
  /** Totals this close, as a share of the firms' profits, differ by rounding. */
  private static final double NOISE = 1e-13;

  /** A rounded profile may lose this share, as it does at a kink. */
  private static final double ROUNDING = 1e-8;

  /** Climbs that come this close, as a share of the span, end at one peak. */
  private static final double SAME = 1e-3;

  private static final int LATTICE_PEAKS = 4;
  private static final int MOST_RESTARTS = 40;

  private final Game game;
  private final List<double[]> peaks = new ArrayList<>();
  private double[] best;

  private MonopolySearch(Game game, double[] first) {
    this.game = game;
    best = first;
  }

  /** The best profile in which all firms are equally far from their origins. */
  static double[] inStep(Game game) {
    return along(game, offset -> game.atOffsets(_ -> offset));
  }

  /** Empty if total profit has no maximum. An equilibrium that pays as much is the answer. */
  static Optional<double[]> find(Game game, double[] inStep, double[] nash) {
    MonopolySearch search = new MonopolySearch(game, nash);
    search.fromAllStarts(inStep, nash);
    search.alongRidges();
    return search.tidied(nash).filter(game::isAttained);
  }

  /** The best profile of a path, whose argument rises from 0. */
  static double[] along(Game game, DoubleFunction<double[]> path) {
    Range whole = game.range(0);
    Range offsets = new Range(0, whole.high() - whole.low(), 0, List.of());
    return path.apply(
        LineSearch.best(
                offset -> game.profits().total(path.apply(offset)),
                offsets,
                0,
                game.span(path.apply(0)),
                2)
            .level());
  }

  /** In proportion to Nash, in step, with each firm apart from its rivals, and from a lattice. */
  private void fromAllStarts(double[] inStep, double[] nash) {
    double reach = game.span(nash);
    double far = 2 * Math.max(reach, game.span(inStep));
    List<double[]> starts = new ArrayList<>();
    starts.add(
        along(game, offset -> game.atOffsets(firm -> offset * game.offset(firm, nash) / reach)));
    starts.addAll(List.of(inStep, nash));
    for (int alone : IntStream.range(0, game.firms()).toArray()) {
      starts.add(along(game, offset -> game.atOffsets(firm -> firm == alone ? offset : 0)));
      starts.add(along(game, offset -> game.atOffsets(firm -> firm == alone ? offset : far)));
    }
    starts.addAll(Lattice.even(game, game.range(0).bounded() ? reach : far).peaks(LATTICE_PEAKS));
    Lattice.ofMarks(game).ifPresent(marks -> starts.addAll(marks.peaks(1)));
    for (double[] start : starts) {
      if (!isKnown(start)) {
        replies(1).settle(start, this::isKnown).ifPresent(this::reach);
      }
      offer(start);
    }
  }

  private void reach(double[] peak) {
    peaks.add(peak);
    offer(peak);
  }

  /**
   * Pairs and a simplex can each stop short of the end of a ridge, so they go on while that helps.
   */
  private void alongRidges() {
    offer(replies(NashSearch.THOROUGH).round(best));
    boolean moved = true;
    for (int restart = 0; restart < MOST_RESTARTS && moved; restart++) {
      moved = (isOnRidge() && inPairs()) || offer(simplex(0.1)) || offer(simplex(0.003));
      if (moved) {
        replies(1).settle(best, _ -> false).ifPresent(this::sharpen);
      }
    }
  }

  /** At a smooth peak, half a step loses a quarter as much. On a ridge it loses half. */
  private boolean isOnRidge() {
    double step = 1e-4 * game.span(best);
    return IntStream.range(0, game.firms())
        .filter(firm -> game.range(firm).clamp(best[firm] - step) == best[firm] - step)
        .anyMatch(firm -> !(loss(firm, step / 2) < 0.3 * loss(firm, step)));
  }

  /** What a firm's step up and its step down lose together. */
  private double loss(int firm, double step) {
    return 2 * total(best)
        - total(with(best, firm, best[firm] - step))
        - total(with(best, firm, best[firm] + step));
  }

  /**
   * Moves each firm while each later one keeps to its best, and says whether that took the lead.
   */
  private boolean inPairs() {
    BestReplies replies = replies(1);
    boolean led = false;
    for (int firm : IntStream.range(0, game.firms()).toArray()) {
      for (int partner : IntStream.range(firm + 1, game.firms()).toArray()) {
        DoubleFunction<LineSearch.Point> answer =
            level -> replies.reply(partner, with(best, firm, level));
        double level =
            LineSearch.best(
                    each -> answer.apply(each).value(),
                    game.range(firm),
                    best[firm],
                    game.span(best),
                    1)
                .level();
        double[] moved = with(with(best, firm, level), partner, answer.apply(level).level());
        led |= offer(moved);
        sharpen(moved);
      }
    }
    return led;
  }

  private static double[] with(double[] profile, int firm, double level) {
    double[] changed = profile.clone();
    changed[firm] = level;
    return changed;
  }

  /** Where a simplex ends that starts with this share of the span as its size. */
  private double[] simplex(double share) {
    double size = share * game.span(best);
    double[] steps =
        Trade.each(
            game.firms(), firm -> best[firm] + size <= game.range(firm).high() ? size : -size);
    return clamped(
        new SimplexOptimizer(new SimpleValueChecker(1e-15, 0, 150 * game.firms()))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(profile -> total(clamped(profile))),
                GoalType.MAXIMIZE,
                new InitialGuess(best),
                new NelderMeadSimplex(steps))
            .getPoint());
  }

  private Optional<double[]> tidied(double[] nash) {
    double[] even = game.evened(best);
    double[] chosen = beats(best, even, 10 * NOISE) ? best : even;
    return !beats(chosen, nash, 100 * NOISE)
        ? Optional.of(nash)
        : Stream.of(game.rounded(chosen), chosen)
            .filter(each -> !beats(chosen, each, ROUNDING))
            .findFirst();
  }

  private BestReplies replies(int density) {
    return new BestReplies(game, (_, profile) -> game.profits().total(profile), density);
  }

  private boolean isKnown(double[] profile) {
    return peaks.stream()
        .anyMatch(peak -> game.distance(peak, profile) < SAME && !beats(profile, peak, NOISE));
  }

  /** Near the peak, a line search places it better than comparing totals can. */
  private void sharpen(double[] profile) {
    if (game.distance(best, profile) < SAME && !beats(best, profile, NOISE)) {
      best = profile;
    }
  }

  /** Whether it takes the lead. */
  private boolean offer(double[] profile) {
    boolean leads = beats(profile, best, NOISE);
    best = leads ? profile : best;
    return leads;
  }

  private boolean beats(double[] challenger, double[] holder, double share) {
    return total(challenger) - total(holder) > share * game.profitScale(challenger);
  }

  private double total(double[] profile) {
    double total = game.profits().total(profile);
    return Double.isFinite(total) ? total : Double.NEGATIVE_INFINITY;
  }

  private double[] clamped(double[] profile) {
    return Trade.each(profile.length, firm -> game.range(firm).clamp(profile[firm]));
  }
}
