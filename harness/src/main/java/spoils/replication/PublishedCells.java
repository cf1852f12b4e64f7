package spoils.replication;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import spoils.stats.CellSummary;
import spoils.stats.Distance;
import spoils.stats.SeriesSummary;
import spoils.stats.Summary;
import spoils.study.Cell;
import spoils.study.Series;
import spoils.study.Study;
import spoils.study.toml.BuiltInStudies;

/** Finds the cells that a claim is about among a study's results, by identity and never by name. */
final class PublishedCells {
  private final Summary summary;
  private final Map<String, CellSummary> ours = new HashMap<>();
  private final Map<List<String>, List<String>> selections = new HashMap<>();

  PublishedCells(Summary summary) {
    this.summary = summary;
    summary.cells().forEach(cell -> ours.put(cell.cell().digest(), cell));
  }

  /** Empty unless the results hold all that the claim needs: a named series must be whole. */
  Optional<Evidence> evidence(Claim claim) {
    List<String> named = digests(claim, Column.SERIES);
    List<String> base = claim.has(Column.BASE_SERIES) ? digests(claim, Column.BASE_SERIES) : named;
    List<String> needed = claim.has(Column.SERIES) ? named : picked(claim, named);
    List<String> baseNeeded = claim.has(Column.BASE_SERIES) ? base : needed;
    if (!ours.keySet().containsAll(needed) || !ours.keySet().containsAll(baseNeeded)) {
      return Optional.empty();
    }
    List<CellSummary> cells = results(picked(claim, named));
    List<Distance> distances =
        summary.series().stream()
            .filter(series -> series.cells().equals(cells))
            .findFirst()
            .map(SeriesSummary::distances)
            .orElse(List.of());
    if (distances.isEmpty() && claim.choice(Column.RULE, Rule.class).needsSeries()) {
      return Optional.empty();
    }
    return Optional.of(
        new Evidence(
            claim, cells, results(picked(claim, base)), distances, summary.study().runs()));
  }

  private List<CellSummary> results(List<String> digests) {
    return digests.stream().map(digest -> Objects.requireNonNull(ours.get(digest))).toList();
  }

  private List<String> digests(Claim claim, Column series) {
    Study study = BuiltInStudies.parsed(claim.text(Column.STUDY));
    String name = claim.text(series, "");
    return selections.computeIfAbsent(
        List.of(claim.text(Column.STUDY), name),
        _ -> select(study, name).stream().map(Cell::digest).toList());
  }

  /** The cells of the series or else the part with this name, or all if it is empty. */
  private static List<Cell> select(Study study, String name) {
    if (name.isEmpty()) {
      return study.cells();
    }
    List<Series> found = study.series().stream().filter(each -> each.name().equals(name)).toList();
    if (found.isEmpty()) {
      found = study.series().stream().filter(each -> each.part().equals(name)).toList();
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException(study.name() + " has no series or part " + name);
    }
    return found.stream()
        .flatMap(each -> each.cells().stream())
        .distinct()
        .map(study.cells()::get)
        .toList();
  }

  /** Narrows to the claim's cell numbers, such as "7" or "1-3". */
  private static List<String> picked(Claim claim, List<String> cells) {
    String[] ends = claim.text(Column.CELLS, "1-" + cells.size()).split("-", 2);
    int first = Integer.parseInt(ends[0]);
    int last = Integer.parseInt(ends[ends.length - 1]);
    if (first < 1 || last < first || last > cells.size()) {
      throw new IllegalArgumentException("cells must lie in 1-" + cells.size());
    }
    return cells.subList(first - 1, last);
  }
}
