package spoils.market.formula.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spoils.market.Trade;

/** A game of continuous actions. A <em>profile</em> is an array with each firm's level. */
public record Game(List<Range> ranges, Profits profits) {
  /** NaN or infinite where the game has no value. Only one thread at a time asks. */
  public interface Profits {
    double of(int firm, double[] profile);

    double total(double[] profile);

    /** The same, but with no total where a firm sells nothing. */
    Profits whileAllSell();
  }

  /**
   * A jump is told from a steep slope by being as large over the first of these as over the second.
   */
  private static final double NEARER = 1e-10;

  private static final double NEAR = 1e-8;

  int firms() {
    return ranges.size();
  }

  Range range(int firm) {
    return ranges.get(firm);
  }

  /** The profile in which each firm is so far above its origin, or as near to that as it can be. */
  double[] atOffsets(IntToDoubleFunction offset) {
    return Trade.each(
        firms(), firm -> range(firm).clamp(range(firm).origin() + offset.applyAsDouble(firm)));
  }

  double offset(int firm, double[] profile) {
    return profile[firm] - range(firm).origin();
  }

  /** The farthest that any firm is from its origin. */
  double reach(double[] profile) {
    double reach = 0;
    for (int firm = 0; firm < profile.length; firm++) {
      reach = Math.max(reach, Math.abs(offset(firm, profile)));
    }
    return reach;
  }

  /** The scale of the actions at a profile, against which a difference is large or small. */
  double span(double[] profile) {
    if (range(0).bounded()) {
      return range(0).high() - range(0).low();
    }
    double reach = reach(profile);
    return reach > 0 ? reach : 1;
  }

  /** The largest difference in any firm's level, as a share of the span. */
  double distance(double[] from, double[] to) {
    double largest = 0;
    for (int firm = 0; firm < from.length; firm++) {
      largest = Math.max(largest, Math.abs(to[firm] - from[firm]));
    }
    return largest / Math.max(span(from), span(to));
  }

  /** Without the search's noise: at a round number if that is as near, and else to 11 digits. */
  double[] rounded(double[] profile) {
    double span = span(profile);
    return Trade.each(
        firms(),
        firm -> {
          double round = range(firm).round(profile[firm], span, 6);
          return Math.abs(round - profile[firm]) < 4e-10 * span
              ? round
              : range(firm).round(profile[firm], span, 11);
        });
  }

  /**
   * False if a search ended here only because it could go no further: at the largest or smallest
   * level that it tries, or where the numbers overflow.
   */
  boolean isAttained(double[] profile) {
    double reach = reach(profile);
    return range(0).bounded()
        || (reach < Range.REACH / 4
            && (reach == 0 || reach > 4 / Range.REACH)
            && Double.isFinite(profits.total(atOffsets(firm -> 1.01 * offset(firm, profile)))));
  }

  /** The sum of the firms' absolute profits. */
  double profitScale(double[] profile) {
    return IntStream.range(0, firms())
        .mapToDouble(firm -> Math.abs(profits.of(firm, profile)))
        .sum();
  }

  /**
   * For each firm, the first that is in the same position: swapping their levels swaps their
   * profits.
   */
  int[] kinds(double[] profile) {
    double span = span(profile);
    double mean = Trade.sum(profile) / firms();
    double[] close = Trade.each(firms(), firm -> range(firm).clamp(mean - 1e-3 * span * firm));
    double scale = profitScale(profile);
    double closeScale = profitScale(close);
    int[] kinds = new int[firms()];
    Arrays.setAll(
        kinds,
        firm ->
            IntStream.range(0, firm)
                .filter(
                    other ->
                        canSwap(firm, other, profile, scale)
                            && canSwap(firm, other, close, closeScale))
                .findFirst()
                .orElse(firm));
    return kinds;
  }

  /** Takes the {@link #profitScale} of the profile. */
  boolean canSwap(int firm, int other, double[] profile, double scale) {
    double[] swapped = profile.clone();
    swapped[firm] = profile[other];
    swapped[other] = profile[firm];
    double rounding = 1e-11 * scale;
    return range(firm).equals(range(other))
        && Math.abs(profits.of(firm, profile) - profits.of(other, swapped)) <= rounding
        && Math.abs(profits.of(other, profile) - profits.of(firm, swapped)) <= rounding;
  }

  /** With firms of one kind at their mean level. */
  double[] evened(double[] profile) {
    int[] kinds = kinds(profile);
    return Trade.each(
        firms(),
        firm ->
            range(firm)
                .clamp(
                    IntStream.range(0, firms())
                        .filter(other -> kinds[other] == kinds[firm])
                        .mapToDouble(other -> profile[other])
                        .average()
                        .orElseThrow()));
  }

  /**
   * Whether a firm's profit jumps as it meets its rivals, as in an auction. It may then have no
   * best reply, since a smaller step past them is always better.
   */
  boolean jumpsAtTies(double span) {
    double origin = ranges.stream().mapToDouble(Range::origin).max().orElseThrow();
    for (double share : new double[] {0.1237, 0.3719, 0.7151}) {
      double level = origin + share * span;
      double jump = jump(level, NEARER * Math.max(span, Math.abs(level)));
      double wider = jump(level, NEAR * Math.max(span, Math.abs(level)));
      if (jump > wider / 2 && jump > 1e-6 * profitScale(Trade.each(firms(), _ -> level))) {
        return true;
      }
    }
    return false;
  }

  /** How far firm 1's profit moves as it steps from a tie, either way. */
  private double jump(double level, double step) {
    DoubleUnaryOperator own =
        shift -> profits.of(0, Trade.each(firms(), firm -> firm == 0 ? level + shift : level));
    double tied = own.applyAsDouble(0);
    return Math.abs(own.applyAsDouble(step) - tied) + Math.abs(own.applyAsDouble(-step) - tied);
  }
}
