package spoils.output.report.findings;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import spoils.market.Concept;
import spoils.market.Prediction;
import spoils.output.report.cells.CellGroup;
import spoils.stats.CellSummary;
import spoils.study.SweptKeys;
import spoils.text.Names;

/** Says how Nash and monopoly were found, in markets that have no closed form for them. */
final class BenchmarkNotes {
  private BenchmarkNotes() {}

  /** A sentence for each way in which some cells have them, or nothing. */
  static String of(CellGroup group) {
    List<Integer> places =
        group.places(cell -> !cell.prediction(Concept.MONOPOLY).note().isEmpty());
    Map<String, List<Integer>> ways =
        SweptKeys.group(places, place -> way(group.cells().get(place)));
    return ways.entrySet().stream()
        .map(each -> (ways.size() == 1 ? "" : where(group, each.getValue())) + each.getKey())
        .collect(Collectors.joining(" "));
  }

  private static String way(CellSummary cell) {
    Prediction nash = cell.prediction(Concept.NASH);
    Prediction monopoly = cell.prediction(Concept.MONOPOLY);
    return nash.note().startsWith(monopoly.note())
        ? "Nash, like monopoly, is %s.".formatted(nash.note())
        : "Nash is %s; monopoly is %s.".formatted(nash.note(), monopoly.note());
  }

  private static String where(CellGroup group, List<Integer> places) {
    String first = group.at(places.getFirst()).strip();
    return (places.size() == 1
            ? Names.capital(first)
            : "In %s cells, first %s".formatted(places.size(), first))
        + ", ";
  }
}
