package spoils.market.formula.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.market.Trade;
import spoils.math.Roots;

/**
 * Nash and monopoly among more firms than the thorough searches can take. Firms of one {@linkplain
 * Kinds kind} move together, so the work follows the kinds and not the firms.
 */
final class CrowdSearch {
  /** Totals this close, as a share, differ by rounding. */
  private static final double NOISE = 1e-13;

  /** Profiles this close, as a share of their span, are one equilibrium. */
  private static final double SAME = 1e-3;

  private static final int MOST_CLIMBS = 100;

  private final Game game;
  private final Kinds kinds;

  CrowdSearch(Game game, Kinds kinds) {
    this.game = game;
    this.kinds = kinds;
  }

  /** Those that it finds in which firms of one kind play alike, the least profitable first. */
  List<double[]> equilibria(double span) {
    Game small = kinds.shortened(game);
    BestReplies alone = new BestReplies(game, game.profits()::of, 1);
    BestReplies together =
        new BestReplies(small, (kind, profile) -> reply(alone, kind, profile, span));
    int[] firsts = IntStream.range(0, kinds.count()).map(kinds::first).toArray();
    List<double[]> found = new ArrayList<>();
    for (double share : new double[] {1, 0}) {
      together
          .settle(
              together.round(small.atOffsets(_ -> share * span)),
              profile ->
                  found.stream().anyMatch(each -> game.distance(each, kinds.whole(profile)) < SAME))
          .map(kinds::whole)
          .stream()
          .flatMap(end -> Stream.of(game.rounded(end), end))
          .filter(profile -> NashSearch.holds(game, profile, firsts))
          .findFirst()
          .ifPresent(found::add);
    }
    found.sort(Comparator.comparingDouble(game.profits()::total));
    return found;
  }

  /** The lowest level that is each firm's best reply when all of its kind are there. */
  private LineSearch.Point reply(BestReplies alone, int kind, double[] profile, double span) {
    int firm = kinds.first(kind);
    if (kinds.isAlone(kind)) {
      return alone.reply(firm, kinds.whole(profile));
    }
    double[] trial = profile.clone();
    DoubleUnaryOperator excess =
        level -> {
          trial[kind] = level;
          return level - alone.reply(firm, kinds.whole(trial)).level();
        };
    Range range = game.range(firm);
    double low = range.low();
    double high = range.clamp(range.origin() + span / 64);
    while (excess.applyAsDouble(high) < 0 && high < range.clamp(Double.MAX_VALUE)) {
      low = high;
      high = range.clamp(2 * high - range.origin());
    }
    return new LineSearch.Point(Roots.ofRising(excess, low, high), Double.NaN);
  }

  /**
   * Climbs from Nash's proportions, from all in step, and from the best profile with one firm apart
   * from its rivals. Of equal totals, the earlier and more even one counts.
   */
  Optional<double[]> monopoly(double[] inStep, double[] nash) {
    double reach = game.span(nash);
    double far = 2 * Math.max(reach, game.span(inStep));
    double[] scaled =
        MonopolySearch.along(
            game, offset -> game.atOffsets(firm -> offset * game.offset(firm, nash) / reach));
    double[] best = better(better(nash, climb(kinds, scaled)), climb(kinds, inStep));
    @SuppressWarnings("ArrayRecordComponent") // They are compared by their totals alone.
    record Apart(int firm, double[] profile) {}
    Apart apart =
        IntStream.range(0, kinds.count())
            .map(kinds::first)
            .boxed()
            .flatMap(alone -> apart(alone, far).map(profile -> new Apart(alone, profile)))
            .max(Comparator.comparingDouble(each -> total(each.profile())))
            .orElseThrow();
    best = better(best, climb(kinds.singlingOut(apart.firm()), apart.profile()));
    return Optional.of(better(game.rounded(best), best)).filter(game::isAttained);
  }

  /**
   * One firm at its best while the rest stay low or high, and they at theirs while it is far off.
   */
  private Stream<double[]> apart(int alone, double far) {
    return Stream.<DoubleFunction<double[]>>of(
            offset -> game.atOffsets(firm -> firm == alone ? offset : 0),
            offset -> game.atOffsets(firm -> firm == alone ? offset : far),
            offset -> game.atOffsets(firm -> firm == alone ? game.firms() * far : offset))
        .map(line -> MonopolySearch.along(game, line));
  }

  /** Kinds move one at a time, and then all go on in the direction that they have taken. */
  private double[] climb(Kinds moving, double[] start) {
    Game small = moving.shortened(game);
    BestReplies replies = new BestReplies(small, (_, profile) -> small.profits().total(profile), 1);
    double[] profile = moving.shortened(start);
    for (int step = 0; step < MOST_CLIMBS; step++) {
      double[] from = profile;
      double[] to = replies.round(from);
      double length = small.distance(from, to) * small.span(to);
      if (!beats(moving.whole(to), moving.whole(from))) {
        return better(moving.whole(to), moving.whole(from));
      }
      double[] onward =
          MonopolySearch.along(
              small,
              offset ->
                  Trade.each(
                      to.length,
                      kind ->
                          small
                              .range(kind)
                              .clamp(to[kind] + offset * (to[kind] - from[kind]) / length)));
      profile = beats(moving.whole(onward), moving.whole(to)) ? onward : to;
    }
    return moving.whole(profile);
  }

  private double[] better(double[] holder, double[] challenger) {
    return beats(challenger, holder) ? challenger : holder;
  }

  private boolean beats(double[] challenger, double[] holder) {
    return total(challenger) - total(holder) > NOISE * Math.abs(total(challenger));
  }

  private double total(double[] profile) {
    double total = game.profits().total(profile);
    return Double.isFinite(total) ? total : Double.NEGATIVE_INFINITY;
  }
}
