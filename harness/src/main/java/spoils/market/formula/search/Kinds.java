package spoils.market.formula.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import spoils.market.Trade;

/**
 * Firms that are in the same position, and so are searched as one. A <em>short</em> profile has one
 * level for each kind.
 */
final class Kinds {
  /** Multiples of this, modulo 1, are all far apart. */
  private static final double GOLDEN = 0.6180339887498949;

  /** By firm, its kind; and by kind, its first firm. */
  private final int[] kinds;

  private final List<Integer> firsts = new ArrayList<>();

  private Kinds(int[] firstOfEach) {
    IntStream.of(firstOfEach).distinct().forEach(firsts::add);
    kinds = IntStream.of(firstOfEach).map(firsts::indexOf).toArray();
  }

  /** Two firms are alike if they can swap places in two profiles at which all differ. */
  static Kinds of(Game game, double span) {
    double[] near = game.atOffsets(firm -> span * (0.9 - 0.01 * (firm * GOLDEN % 1)));
    double[] apart = game.atOffsets(firm -> span * (0.2 + 0.7 * ((firm + 1) * GOLDEN % 1)));
    double nearScale = game.profitScale(near);
    double apartScale = game.profitScale(apart);
    int[] firsts = new int[game.firms()];
    Arrays.setAll(
        firsts,
        firm ->
            IntStream.range(0, firm)
                .filter(other -> firsts[other] == other)
                .filter(other -> game.canSwap(firm, other, near, nearScale))
                .filter(other -> game.canSwap(firm, other, apart, apartScale))
                .findFirst()
                .orElse(firm));
    return new Kinds(firsts);
  }

  /** These, but with a firm as a kind of its own. */
  Kinds singlingOut(int firm) {
    int next =
        IntStream.range(firm + 1, kinds.length)
            .filter(other -> kinds[other] == kinds[firm])
            .findFirst()
            .orElse(firm);
    return new Kinds(
        IntStream.range(0, kinds.length)
            .map(other -> other != firm && kinds[other] == kinds[firm] ? next : first(kinds[other]))
            .toArray());
  }

  int count() {
    return firsts.size();
  }

  int first(int kind) {
    return firsts.get(kind);
  }

  boolean isAlone(int kind) {
    return IntStream.of(kinds).filter(each -> each == kind).count() == 1;
  }

  /** For each firm, the first of its kind. */
  List<Integer> firstOfEach() {
    return IntStream.of(kinds).mapToObj(firsts::get).toList();
  }

  double[] whole(double[] shortProfile) {
    return Trade.each(kinds.length, firm -> shortProfile[kinds[firm]]);
  }

  double[] shortened(double[] profile) {
    return Trade.each(count(), kind -> profile[first(kind)]);
  }

  /** The game of short profiles, in which a kind's profit is that of its first firm. */
  Game shortened(Game game) {
    return new Game(firsts.stream().map(game::range).toList(), shortened(game.profits()));
  }

  private Game.Profits shortened(Game.Profits profits) {
    return new Game.Profits() {
      @Override
      public double of(int kind, double[] profile) {
        return profits.of(first(kind), whole(profile));
      }

      @Override
      public double total(double[] profile) {
        return profits.total(whole(profile));
      }

      @Override
      public Game.Profits whileAllSell() {
        return shortened(profits.whileAllSell());
      }
    };
  }
}
