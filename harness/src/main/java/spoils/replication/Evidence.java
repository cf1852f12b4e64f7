package spoils.replication;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.market.Concept;
import spoils.measure.Measure;
import spoils.stats.CellSummary;
import spoils.stats.Distance;
import spoils.stats.Estimate;

/**
 * Our results on one claim.
 *
 * @param base the cells of the claim's base series, or else its own again
 * @param distances those of the cells from theory, or none if they are not a series
 * @param runs our runs of each cell
 */
record Evidence(
    Claim claim,
    List<CellSummary> cells,
    List<CellSummary> base,
    List<Distance> distances,
    int runs) {
  /** How a cell's value is set against its base. */
  private enum Compare {
    NONE,
    RATIO,
    DIFFERENCE
  }

  /** How the cells' values are joined. A change is the last less the first. */
  private enum Across {
    EACH,
    MEAN,
    CHANGE
  }

  /** The values to judge: one a cell, or one for all. */
  List<Estimate> readings() {
    return across(IntStream.range(0, cells.size()).mapToObj(this::compared).toList());
  }

  /** The same of the base series. */
  List<Estimate> baseReadings() {
    return across(base.stream().map(cell -> read(cell, claim.text(Column.MEASURE))).toList());
  }

  /** The distances of all concepts on the claim's measure. */
  Map<Concept, Distance> distancesByConcept() {
    Measure outcome = ClaimedMeasures.named(claim.text(Column.MEASURE));
    Map<Concept, Distance> found = new EnumMap<>(Concept.class);
    distances.stream()
        .filter(each -> each.outcome().equals(outcome))
        .forEach(each -> found.put(each.concept(), each));
    return found;
  }

  /** Our runs over the paper's. */
  double relativeRuns() {
    return runs / claim.number(Column.RUNS);
  }

  /** The part of our error that comes from having fewer runs than the paper. */
  double excess(double se) {
    return se * Math.sqrt(Math.max(0, 1 - relativeRuns()));
  }

  /** The claim's row of the scoreboard, with the published figure as the claim words it. */
  Score score(String ours, String rule, Verdict verdict) {
    return score(
        claim.text(claim.has(Column.SAYS) ? Column.SAYS : Column.PUBLISHED), ours, rule, verdict);
  }

  Score score(String published, String ours, String rule, Verdict verdict) {
    return new Score(
        claim.text(Column.SUBJECT),
        published,
        ours,
        rule,
        verdict,
        claim.paper(),
        claim.text(Column.SOURCE),
        claim.kind(),
        claim.closedForm(),
        claim.text(Column.SECOND_HAND, ""),
        claim.text(Column.NOTE, ""));
  }

  private Estimate compared(int index) {
    Estimate own = read(cells.get(index), claim.text(Column.MEASURE));
    return switch (claim.choice(Column.COMPARE, Compare.NONE)) {
      case NONE -> own;
      case RATIO -> own.over(benchmark(index));
      case DIFFERENCE -> own.minus(benchmark(index));
    };
  }

  private Estimate benchmark(int index) {
    if (Stream.of(Column.CONCEPT, Column.BASE_MEASURE, Column.BASE_SERIES).noneMatch(claim::has)) {
      throw new IllegalArgumentException("compare needs concept, base_measure or base_series");
    }
    if (base.size() != cells.size()) {
      throw new IllegalArgumentException("base_series must have as many cells as series");
    }
    String measure = claim.text(Column.BASE_MEASURE, claim.text(Column.MEASURE));
    return claim.has(Column.CONCEPT)
        ? Statistic.PREDICTION.read(claim, base.get(index), measure, runs)
        : read(base.get(index), measure);
  }

  private Estimate read(CellSummary cell, String measure) {
    return claim.choice(Column.STATISTIC, Statistic.MEAN).read(claim, cell, measure, runs);
  }

  private List<Estimate> across(List<Estimate> each) {
    return switch (claim.choice(Column.ACROSS, Across.EACH)) {
      case EACH -> each;
      case MEAN -> List.of(Estimate.mean(each));
      case CHANGE -> List.of(each.getLast().minus(each.getFirst()));
    };
  }
}
