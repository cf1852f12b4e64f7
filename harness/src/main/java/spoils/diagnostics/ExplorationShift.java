package spoils.diagnostics;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.kernel.Views;
import spoils.learning.ExplorationKeys;
import spoils.market.Trade;
import spoils.settings.Key;
import spoils.study.Cell;
import spoils.study.Explorer;
import spoils.study.Study;
import spoils.study.SweptKeys;
import spoils.text.Numbers;
import spoils.threads.Threads;

/**
 * Finds comparisons that also change ν, since the same β explores a larger table more thinly. Where
 * ν has no meaning, the tries of each Q-value take its place.
 */
public final class ExplorationShift {
  private static final double SEVERALFOLD = 3;

  /** That of the main study of Martin et al. */
  private static final double USUAL_NU = 21;

  /** The keys that say how much firms explore. */
  private static final List<Key> AMOUNTS =
      List.of(
          ExplorationKeys.BETA, ExplorationKeys.NU, ExplorationKeys.EPSILON, ExplorationKeys.FLOOR);

  private ExplorationShift() {}

  /** The comparisons of a study's sweeps that change exploration severalfold. */
  static List<SweptKeys.Pair> all(Study study) {
    if (!varies(study.cells(), ExplorationShift::nus)
        && !varies(study.cells(), ExplorationShift::tries)) {
      return List.of();
    }
    return Threads.map(
            SweptKeys.pairs(study), pair -> Optional.of(pair).filter(_ -> shifts(study, pair)))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  /** Of some of them, the first that changes it most. */
  static Optional<SweptKeys.Pair> largest(Study study, Stream<SweptKeys.Pair> among) {
    return Threads.map(among.toList(), pair -> Map.entry(pair, shift(study, pair).factor()))
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /**
   * Whether exploration differs severalfold between two cells, though their key does not say so.
   */
  public static boolean shifts(Study study, SweptKeys.Pair pair) {
    return !namesExploration(pair.key()) && shift(study, pair).factor() >= SEVERALFOLD;
  }

  /** How exploration differs between two cells, as a clause. */
  public static String describe(Study study, SweptKeys.Pair pair) {
    Shift shift = shift(study, pair);
    String change = shift.to() < shift.from() ? "fall" : "rise";
    return "exploration changes with %s: %s from %s in cell %s to %s in cell %s"
        .formatted(
            pair.key().replace(" ", " and "),
            shift.ofNu()
                ? "ν, how often it visits each Q-value, " + change + "s"
                : "firm " + (shift.firm() + 1) + "'s tries of each Q-value " + change,
            digits(shift.from()),
            pair.base() + 1,
            digits(shift.to()),
            pair.cell() + 1);
  }

  /** A warning if a comparison {@link #shifts} exploration. */
  public static Optional<String> between(Study study, SweptKeys.Pair pair) {
    if (!shifts(study, pair)) {
      return Optional.empty();
    }
    Shift shift = shift(study, pair);
    String facts = "possible artefact: " + describe(study, pair);
    if (!shift.ofNu()) {
      double beta =
          study.cells().get(pair.cell()).learning().number(shift.firm(), ExplorationKeys.BETA);
      return Optional.of(
          "%s. To hold them fixed, put cell %s in a [[part]] with beta = %s"
              .formatted(facts, pair.cell() + 1, digits(beta * shift.to() / shift.from())));
    }
    double held =
        factor(shift.from(), USUAL_NU) < factor(shift.to(), USUAL_NU) ? shift.from() : shift.to();
    return Optional.of(
        "%s. To hold it fixed, write nu = %s under [learning], in place of any beta"
            .formatted(facts, digits(Math.max(held, 1))));
  }

  /** The ν or the tries of one firm, in a base cell and in another. */
  private record Shift(int firm, boolean ofNu, double from, double to) {
    double factor() {
      return ExplorationShift.factor(from, to);
    }
  }

  /** That of the firm whose exploration changes most. */
  private static Shift shift(Study study, SweptKeys.Pair pair) {
    Cell cell = study.cells().get(pair.cell());
    Cell base = study.cells().get(pair.base());
    // With no memory, ν falls as firms are added though each tries its few values as often.
    boolean remembers = Math.max(cell.learning().memory(), base.learning().memory()) > 0;
    double[] from = tries(base);
    double[] to = tries(cell);
    return IntStream.range(0, Math.min(from.length, to.length))
        .mapToObj(
            firm ->
                (remembers || from.length == to.length)
                        && Double.isFinite(base.nu(firm) + cell.nu(firm))
                    ? new Shift(firm, true, base.nu(firm), cell.nu(firm))
                    : new Shift(firm, false, from[firm], to[firm]))
        .filter(shift -> Double.isFinite(shift.factor()))
        .max(Comparator.comparingDouble(Shift::factor))
        .orElse(new Shift(0, true, 1, 1));
  }

  /**
   * How often each firm explores each Q-value, or NaN unless it is an ε-greedy Q-learner and ε
   * fades. Market prices come so unevenly that a mean over them would say little, so they give NaN
   * too.
   */
  private static double[] tries(Cell cell) {
    double[] tries = Trade.each(cell.market().firms(), _ -> Double.NaN);
    Views views = cell.views();
    Explorer.of(cell).stream()
        .filter(own -> own.algorithm().hasPolicy() && !own.isBoltzmann() && !own.lasts())
        .filter(own -> !views.sight(own.firm()).remembersSignal() && own.periods(0) > 0)
        .forEach(own -> tries[own.firm()] = own.periods(0) / own.oneTry());
    return tries;
  }

  private static double[] nus(Cell cell) {
    return Trade.each(cell.market().firms(), cell::nu);
  }

  /** Spares a large study the search of its pairs. */
  private static boolean varies(List<Cell> cells, Function<Cell, double[]> measure) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    Threads.forEach(
        cells,
        cell -> DoubleStream.of(measure.apply(cell)).filter(Double::isFinite).summaryStatistics(),
        all::combine);
    return all.getMax() >= SEVERALFOLD * all.getMin();
  }

  private static double factor(double a, double b) {
    return Math.max(a / b, b / a);
  }

  private static boolean namesExploration(String keys) {
    return Stream.of(keys.split(" ", -1))
        .map(Key::withoutSuffix)
        .anyMatch(key -> Key.named(AMOUNTS, key).isPresent());
  }

  private static String digits(double number) {
    return Numbers.rounded(number, 2);
  }
}
