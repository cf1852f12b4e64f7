package spoils.stats;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spoils.math.Rounding;
import spoils.measure.Measure;
import spoils.study.Seeds;
import spoils.study.SweptKeys;

/**
 * A weighted sum of the means of one measure in different cells, such as a difference. The runs of
 * cells that share their seeds are paired, and all other errors are independent.
 *
 * @param degrees its degrees of freedom, by Welch and Satterthwaite
 */
public record Contrast(double value, double se, double degrees) {
  /** A cell may come up in several terms. */
  public record Term(CellSummary cell, double weight) {}

  private record Noise(double se, double degrees) {}

  /** What a cell's random numbers go by: the seeds that it shares, or else its own number. */
  private record Source(Optional<Seeds> shared, int alone) {
    static Source of(CellSummary cell) {
      Optional<Seeds> shared = cell.residuals().map(Residuals::seeds);
      return new Source(shared, shared.isPresent() ? 0 : cell.number());
    }
  }

  /**
   * Terms as all measures take them.
   *
   * @param byCell one for each cell
   * @param paired those, in groups that share their random numbers
   */
  private record Grouped(List<Term> byCell, Collection<List<Term>> paired) {
    static Grouped of(List<Term> terms) {
      List<Term> byCell = new ArrayList<>();
      for (List<Term> same : SweptKeys.group(terms, term -> term.cell().number()).values()) {
        byCell.add(
            same.size() == 1
                ? same.getFirst()
                : new Term(same.getFirst().cell(), same.stream().mapToDouble(Term::weight).sum()));
      }
      return new Grouped(byCell, SweptKeys.group(byCell, term -> Source.of(term.cell())).values());
    }

    static Grouped difference(CellSummary cell, CellSummary base) {
      return of(List.of(new Term(cell, 1), new Term(base, -1)));
    }
  }

  public static Contrast of(Measure measure, List<Term> terms) {
    return of(measure, Grouped.of(terms));
  }

  private static Contrast of(Measure measure, Grouped terms) {
    double value = 0;
    double scale = 0;
    for (Term term : terms.byCell()) {
      double mean = term.cell().mean(measure);
      value += term.weight() * mean;
      scale = Math.max(scale, Math.abs(mean));
    }
    double variance = 0;
    double spread = 0;
    for (List<Term> paired : terms.paired()) {
      Noise part = noise(measure, paired);
      double square = part.se() * part.se();
      variance += square;
      spread += square * square / part.degrees();
    }
    return new Contrast(
        Rounding.clean(value, scale),
        Rounding.clean(Math.sqrt(variance), scale),
        variance * variance / spread);
  }

  /** The error of terms whose cells share their seeds, from their sum in each run. */
  private static Noise noise(Measure measure, List<Term> terms) {
    Term first = terms.getFirst();
    if (terms.size() == 1) {
      CellSummary cell = first.cell();
      return new Noise(
          Math.abs(first.weight()) * cell.of(measure).se(), cell.runsBehind(measure) - 1);
    }
    int runs = terms.stream().mapToInt(term -> term.cell().runsBehind(measure)).min().orElseThrow();
    if (terms.stream().anyMatch(term -> Double.isNaN(term.cell().of(measure).se()))) {
      return new Noise(Double.NaN, Double.NaN);
    }
    double[] sums = new double[residuals(first.cell(), measure).length];
    for (Term term : terms) {
      double[] own = residuals(term.cell(), measure);
      double weight = term.weight() / term.cell().runsBehind(measure);
      for (int batch = 0; batch < sums.length; batch++) {
        sums[batch] += weight * own[batch];
      }
    }
    int batches = Math.min(runs, sums.length);
    return new Noise(Math.sqrt(dot(sums, sums) * batches / (batches - 1)), batches - 1);
  }

  /** A cell's mean less its base's, with a 95 % interval: Student's, or Newcombe's for a share. */
  public static Estimate between(CellSummary cell, CellSummary base, Measure measure) {
    return between(cell, base, measure, Grouped.difference(cell, base));
  }

  private static Estimate between(
      CellSummary cell, CellSummary base, Measure measure, Grouped terms) {
    Estimate difference = of(measure, terms).estimate();
    if (measure.kind() != Measure.Kind.SHARE || Double.isNaN(difference.value())) {
      return difference;
    }
    Estimate own = cell.of(measure);
    Estimate other = base.of(measure);
    double phi = Source.of(cell).equals(Source.of(base)) ? correlation(cell, base, measure) : 0;
    return new Estimate(
        difference.value(),
        difference.se(),
        difference.value() - reach(own.value() - own.low(), other.high() - other.value(), phi),
        difference.value() + reach(own.high() - own.value(), other.value() - other.low(), phi));
  }

  /** The same for each mean over runs that both cells have, and that so much detail lists. */
  public static Map<Measure, Estimate> between(CellSummary cell, CellSummary base, Detail detail) {
    Map<Measure, Estimate> all = new LinkedHashMap<>();
    Grouped terms = Grouped.difference(cell, base);
    for (Measure measure : cell.means().measures()) {
      if (detail.lists(measure)
          && measure.kind() != Measure.Kind.AT_MEAN
          && Double.isFinite(cell.mean(measure) - base.mean(measure))) {
        all.put(measure, between(cell, base, measure, terms));
      }
    }
    return all;
  }

  /** Newcombe (1998) squares and adds the reaches of the two shares' Wilson intervals. */
  private static double reach(double first, double second, double correlation) {
    return Math.sqrt(
        Math.max(0, first * first - 2 * correlation * first * second + second * second));
  }

  /** That of two paired shares, with Newcombe's correction for continuity where it is positive. */
  private static double correlation(CellSummary cell, CellSummary base, Measure measure) {
    double[] own = residuals(cell, measure);
    double[] other = residuals(base, measure);
    double product = dot(own, other);
    double norm = Math.sqrt(dot(own, own) * dot(other, other));
    return norm > 0 ? (product > 0 ? Math.max(product - 0.5, 0) : product) / norm : 0;
  }

  private static double[] residuals(CellSummary cell, Measure measure) {
    return cell.residuals().orElseThrow().of(measure);
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  /** With Student's 95 % interval. */
  public Estimate estimate() {
    double reach = se > 0 && degrees > 0 ? se * Student.critical(rounded(degrees)) : se;
    return new Estimate(value, se, value - reach, value + reach);
  }

  /** Whether it differs from 0 at the 5 % level, as the largest of so many comparisons. */
  public boolean isClear(int comparisons) {
    return Math.abs(value)
        > (se > 0 && degrees > 0 ? se * Student.critical(degrees, 0.05 / comparisons) : se);
  }

  /** To five digits, so that millions of contrasts share few critical values. */
  private static double rounded(double degrees) {
    double scale = 1;
    while (degrees * scale < 10_000) {
      scale *= 10;
    }
    double unit = 1;
    while (degrees / unit >= 100_000 && Double.isFinite(degrees)) {
      unit *= 10;
    }
    return (double) Math.round(degrees * scale / unit) * unit / scale;
  }
}
