package spoils.market.formula.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for equilibria from several starts, and keeps only those that pass a thorough check. */
final class NashSearch {
  /** The density of the scan with which a candidate is checked. */
  static final int THOROUGH = 8;

  /** Profiles this close, as a share of their span, are one equilibrium. */
  private static final double SAME = 1e-3;

  /** The share of its profit that a firm may gain by any reply. */
  private static final double NOISE = 1e-12;

  /** It may gain this share by a reply within this share of the span, as it does at a kink. */
  private static final double NEAR = 1e-7;

  private final Game game;
  private final BestReplies thorough;
  private final List<double[]> found = new ArrayList<>();

  private NashSearch(Game game) {
    this.game = game;
    thorough = new BestReplies(game, game.profits()::of, THOROUGH);
  }

  /**
   * Those that it finds. First come those in which firms of one kind play alike, and among them
   * those with the lowest total profit.
   *
   * @param span a guess at the scale of the actions
   */
  static List<double[]> equilibria(Game game, double span) {
    NashSearch search = new NashSearch(game);
    search.fromAllStarts(new BestReplies(game, game.profits()::of, 1), span);
    if (search.found.isEmpty()) {
      search.fromAllStarts(search.thorough, span);
    }
    return search.found.stream()
        .sorted(
            Comparator.comparing((double[] each) -> game.distance(each, game.evened(each)) > SAME)
                .thenComparingDouble(game.profits()::total))
        .toList();
  }

  /** All firms alike at several levels, and then each firm alone at a high one. */
  private void fromAllStarts(BestReplies replies, double span) {
    double top = game.range(0).bounded() ? span : 4 * span;
    Stream.concat(
            Stream.of(0.0, 0.125, 0.25, 0.5, 0.75, 1.0)
                .map(share -> game.atOffsets(_ -> share * top)),
            IntStream.range(1, game.firms())
                .mapToObj(high -> game.atOffsets(firm -> firm == high ? top : 0)))
        .forEach(start -> from(replies.round(start), replies));
    // Between uneven equilibria there may be an even one, which replies lead away from.
    List.copyOf(found).stream()
        .map(game::evened)
        .filter(even -> !isKnown(even))
        .forEach(even -> from(even, replies));
  }

  private void from(double[] start, BestReplies replies) {
    replies.settle(start, this::isKnown).stream()
        .flatMap(end -> tidied(end).filter(each -> game.distance(each, end) < SAME))
        .filter(this::isEquilibrium)
        .findFirst()
        .ifPresent(found::add);
  }

  /** Rounding can take a firm over a jump, so the profile as it was found is the last resort. */
  private Stream<double[]> tidied(double[] profile) {
    return Stream.of(game.rounded(game.evened(profile)), game.rounded(profile), profile);
  }

  private boolean isKnown(double[] profile) {
    return found.stream().anyMatch(each -> game.distance(each, profile) < SAME);
  }

  /** Whether none of some firms gains by any reply. */
  static boolean holds(Game game, double[] profile, int[] firms) {
    return new NashSearch(game).holds(profile, firms);
  }

  private boolean isEquilibrium(double[] profile) {
    return holds(profile, IntStream.range(0, game.firms()).toArray());
  }

  private boolean holds(double[] profile, int[] firms) {
    for (int firm : firms) {
      LineSearch.Point reply = thorough.reply(firm, profile);
      boolean near = Math.abs(reply.level() - profile[firm]) < NEAR * game.span(profile);
      double gain = reply.value() - game.profits().of(firm, profile);
      if (!(Double.isFinite(gain) && gain <= (near ? NEAR : NOISE) * stake(firm, profile))) {
        return false;
      }
    }
    return game.isAttained(profile);
  }

  /** The size of a firm's profit at a profile or beside it, since at Nash it may be 0. */
  private double stake(int firm, double[] profile) {
    double[] beside = profile.clone();
    return DoubleStream.of(-0.01, 0, 0.01)
        .map(
            share -> {
              beside[firm] = game.range(firm).clamp(profile[firm] + share * game.span(profile));
              return Math.abs(game.profits().of(firm, beside));
            })
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
