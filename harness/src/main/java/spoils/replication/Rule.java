package spoils.replication;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import spoils.market.Concept;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.stats.Distance;
import spoils.stats.Estimate;

/** The kinds of rule by which a claim is judged. docs/replication.md gives their reasons. */
enum Rule {
  WITHIN,
  ABOVE,
  BELOW,
  AT_MOST,
  RISES,
  ESTIMATE,
  DISTANCE,
  NORMALIZED_DISTANCE,
  NEAREST;

  /** Two estimates agree within this many standard errors of their difference. */
  private static final int ERRORS_ALLOWED = 4;

  /** Whether it judges distances, which only a series has. */
  boolean needsSeries() {
    return this == DISTANCE || this == NORMALIZED_DISTANCE || this == NEAREST;
  }

  Score score(Evidence evidence) {
    return switch (this) {
      case WITHIN -> within(evidence);
      case ABOVE ->
          bound(
              evidence,
              "above",
              (ours, bound) -> Verdict.strictly(ours.value() - bound, ours.se()));
      case BELOW ->
          bound(
              evidence,
              "below",
              (ours, bound) -> Verdict.strictly(bound - ours.value(), ours.se()));
      case AT_MOST ->
          bound(evidence, "at most", (ours, bound) -> Verdict.of(bound - ours.value(), ours.se()));
      case RISES -> rises(evidence);
      case ESTIMATE -> estimate(evidence);
      case DISTANCE -> distance(evidence, false);
      case NORMALIZED_DISTANCE -> distance(evidence, true);
      case NEAREST -> nearest(evidence);
    };
  }

  private static Score within(Evidence evidence) {
    Claim claim = evidence.claim();
    double published = claim.number(Column.PUBLISHED);
    double tolerance = claim.number(Column.TOLERANCE);
    return inEach(
        evidence,
        "within " + claim.text(Column.TOLERANCE),
        ours -> Verdict.of(tolerance - Math.abs(ours.value() - published), ours.se()));
  }

  private static Score bound(
      Evidence evidence, String side, BiFunction<Estimate, Double, Verdict> judge) {
    Claim claim = evidence.claim();
    return inEach(
        evidence,
        side + " " + claim.text(Column.PUBLISHED),
        ours -> judge.apply(ours, claim.number(Column.PUBLISHED)));
  }

  private static Score inEach(Evidence evidence, String rule, Function<Estimate, Verdict> judge) {
    Claim claim = evidence.claim();
    List<Estimate> readings = evidence.readings();
    Verdict verdict = readings.stream().map(judge).reduce(Verdict.AGREES, Verdict::and);
    DoubleSummaryStatistics range =
        readings.stream().mapToDouble(Estimate::value).summaryStatistics();
    String least = claim.format(range.getMin());
    return readings.size() == 1
        ? evidence.score(least, rule, verdict)
        : evidence.score(
            least + " to " + claim.format(range.getMax()), rule + " in each cell", verdict);
  }

  /**
   * No number of runs rules out every rise, so it differs once none that the paper could see is
   * left.
   */
  private static Score rises(Evidence evidence) {
    Claim claim = evidence.claim();
    List<Estimate> readings = evidence.readings();
    Estimate from =
        claim.has(Column.BASE_SERIES) ? only(evidence.baseReadings()) : readings.getFirst();
    Estimate to = claim.has(Column.BASE_SERIES) ? only(readings) : readings.getLast();
    Estimate rise = to.minus(from);
    double visible = Verdict.TO_AGREE * rise.se() * Math.sqrt(evidence.relativeRuns());
    boolean shown = Verdict.strictly(rise.value(), rise.se()) == Verdict.AGREES;
    return evidence.score(
        claim.format(from.value()) + ", then " + claim.format(to.value()),
        "higher by " + Verdict.TO_AGREE + " standard errors",
        shown ? Verdict.AGREES : Verdict.strictly(rise.value() - visible, rise.se()));
  }

  /** The allowance is never wider than at the paper's own number of runs. */
  private static Score estimate(Evidence evidence) {
    Claim claim = evidence.claim();
    Estimate ours = only(evidence.readings());
    double published = claim.number(Column.PUBLISHED);
    double ourSd = plainError(evidence, ours) * Math.sqrt(evidence.runs());
    double theirSd = publishedSd(claim).orElse(ourSd);
    double theirError = theirSd / Math.sqrt(claim.number(Column.RUNS));
    double ourError = ourSd / Math.sqrt(evidence.runs());
    if (evidence.relativeRuns() < 1) {
      ourError = ourSd < theirSd ? ourSd / Math.sqrt(claim.number(Column.RUNS)) : theirError;
    }
    double rounding = claim.has(Column.TOLERANCE) ? claim.number(Column.TOLERANCE) : 0;
    double allowance = ERRORS_ALLOWED * StrictMath.hypot(theirError, ourError) + rounding;
    String rule =
        ERRORS_ALLOWED
            + " standard errors of the difference"
            + (rounding > 0 ? ", plus " + claim.text(Column.TOLERANCE) : "");
    return evidence.score(
        claim.format(ours.value()),
        "within " + (Double.isNaN(allowance) ? "" : claim.format(allowance) + ": ") + rule,
        Verdict.of(allowance - Math.abs(ours.value() - published), evidence.excess(ours.se())));
  }

  /**
   * The error that we judge by errs on the wide side, which would loosen an allowance built on it.
   */
  private static double plainError(Evidence evidence, Estimate ours) {
    return Measures.named(evidence.claim().text(Column.MEASURE))
        .filter(_ -> evidence.cells().size() == 1 && isPlainMean(evidence.claim()))
        .map(evidence.cells().getFirst()::of)
        .orElse(ours)
        .se();
  }

  private static boolean isPlainMean(Claim claim) {
    return claim.choice(Column.STATISTIC, Statistic.MEAN) == Statistic.MEAN
        && !claim.has(Column.COMPARE)
        && !claim.has(Column.ACROSS);
  }

  private static OptionalDouble publishedSd(Claim claim) {
    if (claim.has(Column.SD)) {
      if (!isPlainMean(claim)) {
        throw new IllegalArgumentException("sd goes only with the mean of one cell");
      }
      return OptionalDouble.of(claim.number(Column.SD));
    }
    double share = claim.number(Column.PUBLISHED);
    return isPlainMean(claim)
            && Measures.named(claim.text(Column.MEASURE))
                .filter(each -> each.kind() == Measure.Kind.SHARE)
                .isPresent()
        ? OptionalDouble.of(Math.sqrt(share * (1 - share)))
        : OptionalDouble.empty();
  }

  /** The tolerance is the sampling noise of two studies, each with the paper's runs. */
  private static Score distance(Evidence evidence, boolean normalize) {
    Claim claim = evidence.claim();
    Distance distance = distanceFrom(claim.choice(Column.CONCEPT, Concept.class), evidence);
    Estimate ours = distance.fit(normalize).distance().times(normalize ? 1000 : 1);
    Estimate root =
        Verdict.cautious(
            new Estimate(
                Math.sqrt(ours.value()), Double.NaN, Math.sqrt(ours.low()), Math.sqrt(ours.high())),
            evidence.runs());
    double gap = Math.abs(root.value() - Math.sqrt(claim.number(Column.PUBLISHED)));
    return evidence.score(
        claim.format(ours.value()),
        "square roots within " + claim.text(Column.TOLERANCE),
        Verdict.of(claim.number(Column.TOLERANCE) - gap, evidence.excess(root.se())));
  }

  /** Distances share their runs, so their errors are added, which bounds that of a difference. */
  private static Score nearest(Evidence evidence) {
    Concept published = evidence.claim().choice(Column.PUBLISHED, Concept.class);
    Estimate own =
        Verdict.cautious(distanceFrom(published, evidence).level().distance(), evidence.runs());
    Concept nearest = published;
    double least = own.value();
    Verdict verdict = Verdict.AGREES;
    for (Distance each : evidence.distancesByConcept().values()) {
      Estimate other = Verdict.cautious(each.level().distance(), evidence.runs());
      if (each.concept() != published && !Double.isNaN(other.value())) {
        verdict = verdict.and(Verdict.of(other.value() - own.value(), other.se() + own.se()));
      }
      if (other.value() < least) {
        nearest = each.concept();
        least = other.value();
      }
    }
    return evidence.score(published.label(), nearest.label(), "the same", verdict);
  }

  private static Distance distanceFrom(Concept concept, Evidence evidence) {
    Distance distance = evidence.distancesByConcept().get(concept);
    if (distance == null) {
      throw new IllegalArgumentException("its market has no concept " + concept.key());
    }
    return distance;
  }

  private static Estimate only(List<Estimate> readings) {
    if (readings.size() != 1) {
      throw new IllegalArgumentException("its rule needs one value: name one cell, or set across");
    }
    return readings.getFirst();
  }
}
