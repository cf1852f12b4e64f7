package spoils.stats;

import java.util.List;
import java.util.Optional;
import spoils.market.Concept;
import spoils.market.Prediction;
import spoils.measure.Measure;
import spoils.study.Series;

/** The cells of a series, in its order, and their distances from theory if it has those. */
public record SeriesSummary(
    Series series, List<CellSummary> cells, List<Distance> distances, List<Split> splits) {
  public String name() {
    return series.name();
  }

  public List<Concept> concepts() {
    return cells.getFirst().predictions().stream().map(Prediction::concept).toList();
  }

  public Optional<CellSummary> symmetric() {
    return cells.stream().filter(each -> each.cell().symmetric()).findFirst();
  }

  /** An outcome in each cell over that in the symmetric one, which is itself exactly 1. */
  public List<Estimate> relative(Measure outcome) {
    CellSummary base = symmetric().orElseThrow();
    return cells.stream()
        .map(
            each ->
                each.cell().equals(base.cell())
                    ? Estimate.exactly(1)
                    : each.of(outcome).over(base.of(outcome)))
        .toList();
  }

  public Distance distance(Concept concept, Measure outcome) {
    return distances.stream()
        .filter(each -> each.concept() == concept && each.outcome().equals(outcome))
        .findFirst()
        .orElseThrow();
  }

  public Split split(Concept concept) {
    return splits.stream().filter(each -> each.concept() == concept).findFirst().orElseThrow();
  }
}
