package spoils.output.report.cells;

import java.util.List;
import java.util.stream.Stream;
import spoils.math.Rounding;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.stats.CellSummary;
import spoils.stats.Contrast;
import spoils.stats.Estimate;
import spoils.text.Names;

/** The mean difference between some cells and their bases, in numbers and in words. */
public record Change(List<Step> steps) {
  public record Step(CellSummary cell, CellSummary base, String key) {}

  public Change(CellSummary cell, CellSummary base) {
    this(List.of(new Step(cell, base, "")));
  }

  public Step first() {
    return steps.getFirst();
  }

  public Contrast of(Measure measure) {
    return Contrast.of(measure, terms(1).toList());
  }

  /** By how much it exceeds another change. */
  public Contrast less(Change other, Measure measure) {
    return Contrast.of(measure, Stream.concat(terms(1), other.terms(-1)).toList());
  }

  /** Those of some measures that all its cells have, or else total profit, which every cell has. */
  public List<Measure> defined(List<Measure> measures) {
    List<Measure> defined =
        measures.stream().filter(each -> Double.isFinite(of(each).value())).toList();
    return defined.isEmpty() ? List.of(Measures.PRODUCER_SURPLUS) : defined;
  }

  /**
   * "the market price rises by 6.2 [5.5, 6.9]; at Nash it would rise by 6.0".
   *
   * @param aside words to follow the amount
   */
  public String describe(Measure measure, String aside) {
    return "the " + Labels.noun(measure) + " " + movement(measure) + aside + atNash(measure);
  }

  /** The same as a sentence. */
  public String sentence(Measure measure, String aside) {
    return Names.capital(describe(measure, aside)) + ".";
  }

  /** How much of it the market itself would explain. NaN where Nash predicts nothing. */
  public double nash(Measure measure) {
    return steps.stream()
        .mapToDouble(
            step -> Rounding.difference(step.cell().nash(measure), step.base().nash(measure)))
        .average()
        .orElseThrow();
  }

  private String movement(Measure measure) {
    Contrast change = of(measure);
    Estimate estimate = change.estimate();
    if (change.value() == 0 && !(change.se() > 0)) {
      return "stays the same";
    }
    if (!change.isClear(1)) {
      return Double.isNaN(change.se())
          ? "changes by " + Labels.amount(measure, estimate)
          : "does not clearly change (" + Labels.amount(measure, estimate) + ")";
    }
    return change.value() > 0
        ? "rises by " + Labels.amount(measure, estimate)
        : "falls by " + Labels.amount(measure, estimate.negated());
  }

  /** Δ is 0 at Nash in every cell, and Nash ignores a rule, so of those there is nothing to add. */
  private String atNash(Measure measure) {
    double change = nash(measure);
    boolean ruled = Cells.haveRule(List.of(first().cell(), first().base()));
    if (Double.isNaN(change) || measure.equals(Measures.PROFIT_GAIN) || (ruled && change == 0)) {
      return "";
    }
    return change == 0
        ? "; at Nash it would not change"
        : "; at Nash it would %s by %s"
            .formatted(
                change > 0 ? "rise" : "fall",
                Labels.amount(measure, Estimate.exactly(Math.abs(change))));
  }

  private Stream<Contrast.Term> terms(double sign) {
    double weight = sign / steps.size();
    return steps.stream()
        .flatMap(
            step ->
                Stream.of(
                    new Contrast.Term(step.cell(), weight),
                    new Contrast.Term(step.base(), -weight)));
  }
}
