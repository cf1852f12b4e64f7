package spoils.output.report.findings;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import spoils.measure.Measure;
import spoils.output.document.Statement;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Headline;
import spoils.output.report.cells.Labels;
import spoils.stats.CellSummary;
import spoils.text.Names;
import spoils.text.Numbers;

/** A sweep of several strategies, which have no order of their own, ranked by the main measure. */
final class Ranking {
  private Ranking() {}

  /** None for any other key, for two strategies, and if the cells have no measure in common. */
  static Optional<Statement> of(CellGroup group, String key) {
    if (!Labels.isStrategy(key) || group.along(key).size() < 3) {
      return Optional.empty();
    }
    List<Measure> measures =
        Headline.along(group.cells(), List.of(key)).stream()
            .filter(
                each -> group.cells().stream().allMatch(cell -> Double.isFinite(cell.mean(each))))
            .toList();
    if (measures.isEmpty()) {
      return Optional.empty();
    }
    Measure main = measures.getFirst();
    List<String> ranked =
        group.along(key).keySet().stream()
            .sorted(Comparator.comparingDouble(value -> -mean(group, key, value, main)))
            .toList();
    List<String> others = group.keys().stream().filter(other -> !other.equals(key)).toList();
    List<String> listed =
        ranked.stream().map(value -> text(group, key, value, main) + " with " + value).toList();
    return Optional.of(
        Statement.of(
            "By %s, the %s is highest with %s and lowest with %s%s."
                .formatted(
                    key,
                    Labels.noun(main),
                    ranked.getFirst(),
                    ranked.getLast(),
                    others.isEmpty() ? "" : ", on average over " + Names.list(others)),
            List.of("It is " + Names.list(listed) + ".")));
  }

  private static List<CellSummary> at(CellGroup group, String key, String value) {
    return group.along(key).getOrDefault(value, List.of());
  }

  private static double mean(CellGroup group, String key, String value, Measure measure) {
    return at(group, key, value).stream()
        .mapToDouble(cell -> cell.mean(measure))
        .average()
        .orElseThrow();
  }

  /** With its interval, if it is one cell's. */
  private static String text(CellGroup group, String key, String value, Measure measure) {
    List<CellSummary> cells = at(group, key, value);
    return cells.size() == 1
        ? cells.getFirst().of(measure).text(Numbers::plain)
        : Numbers.plain(mean(group, key, value, measure));
  }
}
