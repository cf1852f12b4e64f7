package spoils.summary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spoils.market.Rounding;
import spoils.outcome.Measure;
import spoils.study.SweptKeys;

/**
 * A weighted sum of the means of different cells, such as a difference. Cells have seeds of their
 * own, so their errors are independent.
 *
 * @param degrees its degrees of freedom, by Welch and Satterthwaite
 */
public record Contrast(double value, double se, double degrees) {
  /** One term: an estimate of a cell, by its name in CSV files. */
  public record Term(CellSummary cell, Estimate estimate, String key, double weight) {
    public static Term of(CellSummary cell, Measure measure, double weight) {
      return new Term(cell, cell.of(measure), measure.key(), weight);
    }
  }

  /** A cell may come up in several terms, of one measure. */
  public static Contrast of(List<Term> terms) {
    double value = 0;
    double scale = 0;
    double variance = 0;
    double spread = 0;
    for (List<Term> ofCell : SweptKeys.group(terms, term -> term.cell().number()).values()) {
      Term term = ofCell.getFirst();
      double weight = ofCell.stream().mapToDouble(Term::weight).sum();
      double error = weight * term.estimate().se();
      value += weight * term.estimate().value();
      scale = Math.max(scale, Math.abs(term.estimate().value()));
      variance += error * error;
      spread += error * error * error * error / (term.cell().runsBehind(term.key()) - 1);
    }
    return new Contrast(
        Rounding.clean(value, scale),
        Rounding.clean(Math.sqrt(variance), scale),
        variance * variance / spread);
  }

  public static Contrast between(CellSummary cell, CellSummary base, Measure measure) {
    return of(List.of(Term.of(cell, measure, 1), Term.of(base, measure, -1)));
  }

  /** Each estimate that both cells have, less that of the base, by its name in CSV files. */
  public static Map<String, Estimate> between(CellSummary cell, CellSummary base) {
    Map<String, Estimate> bases = base.estimates();
    Map<String, Estimate> all = new LinkedHashMap<>();
    cell.estimates()
        .forEach(
            (key, own) -> {
              Estimate other = bases.getOrDefault(key, Estimate.UNDEFINED);
              if (Double.isFinite(own.value() - other.value())) {
                all.put(
                    key,
                    of(List.of(new Term(cell, own, key, 1), new Term(base, other, key, -1)))
                        .estimate());
              }
            });
    return all;
  }

  /** With Welch's 95 % interval. */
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
    return new BigDecimal(degrees, new MathContext(5)).doubleValue();
  }
}
