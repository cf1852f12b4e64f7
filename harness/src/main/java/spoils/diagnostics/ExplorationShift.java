package spoils.diagnostics;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.study.Cell;
import spoils.study.LearningKeys;
import spoils.study.Study;
import spoils.study.SweptKeys;
import spoils.text.Numbers;

/** Finds comparisons that also change ν, since the same β explores a larger table more thinly. */
public final class ExplorationShift {
  private static final double SEVERALFOLD = 3;

  /** That of the main study of Martin et al. */
  private static final double USUAL_NU = 21;

  private ExplorationShift() {}

  /** A warning about the largest such change that a sweep brings. */
  static Optional<String> in(Study study) {
    List<Cell> cells = study.cells();
    DoubleSummaryStatistics all =
        cells.stream()
            .flatMapToDouble(
                cell -> IntStream.range(0, cell.market().firms()).mapToDouble(cell::nu))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (all.getMax() < SEVERALFOLD * all.getMin()) {
      return Optional.empty();
    }
    return SweptKeys.pairs(study).stream()
        .filter(pair -> !namesExploration(pair.key()))
        .max(
            Comparator.comparingDouble(
                pair -> shift(cells.get(pair.cell()), cells.get(pair.base())).factor()))
        .flatMap(pair -> between(study, pair));
  }

  /** A warning if ν differs severalfold between two cells, unless their key says so. */
  public static Optional<String> between(Study study, SweptKeys.Pair pair) {
    Shift shift = shift(study.cells().get(pair.cell()), study.cells().get(pair.base()));
    if (shift.factor() < SEVERALFOLD || namesExploration(pair.key())) {
      return Optional.empty();
    }
    double held =
        factor(shift.from(), USUAL_NU) < factor(shift.to(), USUAL_NU) ? shift.from() : shift.to();
    return Optional.of(
        "possible artefact: exploration changes with %s: ν, how often it visits each Q-value, %s from %s in cell %s to %s in cell %s. To hold it fixed, write nu = %s under [learning], in place of any beta"
            .formatted(
                pair.key().replace(" ", " and "),
                shift.to() < shift.from() ? "falls" : "rises",
                digits(shift.from()),
                pair.base() + 1,
                digits(shift.to()),
                pair.cell() + 1,
                digits(Math.max(held, 1))));
  }

  /** The ν of one firm in a base cell and in another. */
  private record Shift(double from, double to) {
    double factor() {
      return ExplorationShift.factor(from, to);
    }
  }

  /** That of the firm whose ν changes most. */
  private static Shift shift(Cell cell, Cell base) {
    return IntStream.range(0, Math.min(cell.market().firms(), base.market().firms()))
        .mapToObj(firm -> new Shift(base.nu(firm), cell.nu(firm)))
        .filter(shift -> Double.isFinite(shift.factor()))
        .max(Comparator.comparingDouble(Shift::factor))
        .orElse(new Shift(1, 1));
  }

  private static double factor(double a, double b) {
    return Math.max(a / b, b / a);
  }

  private static boolean namesExploration(String keys) {
    return Stream.of(keys.split(" ", -1))
        .anyMatch(key -> LearningKeys.alternativeTo(key).isPresent());
  }

  private static String digits(double nu) {
    return Numbers.rounded(nu, 2);
  }
}
