package spoils.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.market.Rounding;
import spoils.outcome.Measure;
import spoils.study.SeedOnlyKeys;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;
import spoils.text.Numbers;

/** The sentences that open a report: what was set, and what came out. */
final class Findings {
  private static final int MAX_VALUES = 10;

  private final CellGroup group;
  private final List<CellSummary> cells;

  Findings(CellGroup group) {
    this.group = group;
    cells = group.cells();
  }

  /** What is swept, and what all cells share. */
  String settings() {
    Map<Boolean, List<String>> fixed =
        CellGroup.commonKeys(cells).stream()
            .filter(key -> group.countValues(key) == 1 && !affected(key, cells).isEmpty())
            .collect(
                Collectors.partitioningBy(
                    key -> affected(key, cells).size() == cells.size(),
                    Collectors.mapping(
                        key -> group.describe(group.having(key).getFirst(), List.of(key)),
                        Collectors.toList())));
    String swept = group.keys().stream().map(this::values).collect(Collectors.joining("; "));
    return Stream.of(
            sentence("Swept", swept),
            sentence(
                cells.size() == 1 ? "Settings" : "In every cell",
                String.join(", ", fixed.getOrDefault(true, List.of()))),
            sentence(
                "Where they have an effect",
                String.join(", ", fixed.getOrDefault(false, List.of()))))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(" "));
  }

  private static Optional<String> sentence(String lead, String list) {
    return list.isEmpty() ? Optional.empty() : Optional.of(lead + ": " + list + ".");
  }

  String result() {
    Benchmarked main = Benchmarked.headline(cells).getFirst();
    List<String> sentences = cells.size() == 1 ? oneCell() : manyCells(main);
    if (Measured.any(cells, Measure.PROFIT_GAIN)) {
      sentences.add(1, "Δ is 0 at Nash profits and 1 at monopoly profits.");
    }
    if (Measured.any(cells, Measure.profitShare(0))) {
      sentences.add("Firm 1 earns " + range(Measure.profitShare(0)) + " of total profit.");
    }
    if (Measured.any(cells, Measure.SHARE_EQUILIBRIUM_ON_PATH)) {
      sentences.add(
          "Play is an equilibrium on its path in "
              + range(Measure.SHARE_EQUILIBRIUM_ON_PATH)
              + (cells.size() == 1 ? " of the runs." : " of a cell's runs."));
    }
    return String.join(" ", sentences);
  }

  private List<String> oneCell() {
    CellSummary cell = cells.getFirst();
    List<String> sentences = new ArrayList<>();
    if (Measured.any(cells, Measure.PROFIT_GAIN)) {
      sentences.add("The profit gain Δ is " + mean(cell.of(Measure.PROFIT_GAIN)) + ".");
    }
    Benchmarked level = Benchmarked.level(group.market());
    String nash =
        Double.isFinite(level.nash(cell)) ? Numbers.plain(level.nash(cell)) + " at Nash and " : "";
    sentences.add(
        "The %s is %s, against %s%s at monopoly."
            .formatted(
                level.noun(),
                mean(cell.of(level.measure())),
                nash,
                Numbers.plain(level.monopoly(cell))));
    return sentences;
  }

  private List<String> manyCells(Benchmarked main) {
    Measure measure = main.measure();
    List<Integer> ranked =
        IntStream.range(0, cells.size())
            .boxed()
            .filter(cell -> Double.isFinite(cells.get(cell).mean(measure)))
            .sorted(Comparator.comparingDouble(cell -> cells.get(cell).mean(measure)))
            .toList();
    List<String> sentences = new ArrayList<>(List.of(extremes(main, ranked)));
    String averages =
        group.keys().stream()
            .flatMap(key -> ends(key, measure).stream())
            .collect(Collectors.joining("; "));
    if (group.keys().size() > 1 && ranked.size() == cells.size() && !averages.isEmpty()) {
      sentences.add("Averaged over the other keys, it is " + averages + ".");
    }
    return sentences;
  }

  private String extremes(Benchmarked main, List<Integer> ranked) {
    Estimate least = cells.get(ranked.getFirst()).of(main.measure());
    Estimate most = cells.get(ranked.getLast()).of(main.measure());
    if (ranked.size() == 1) {
      return "The %s is defined in one cell alone (%s), where it is %s."
          .formatted(main.noun(), group.describe(ranked.getFirst()), mean(least));
    }
    if (Rounding.difference(most.value(), least.value()) == 0) {
      return "The %s is %s in every cell%s."
          .formatted(
              main.noun(),
              Numbers.plain(least.value()),
              ranked.size() < cells.size() ? " that has one" : "");
    }
    return "The %s ranges from %s (%s) to %s (%s)%s."
        .formatted(
            main.noun(),
            Numbers.plain(least.value()),
            group.describe(ranked.getFirst()),
            Numbers.plain(most.value()),
            group.describe(ranked.getLast()),
            least.high() >= most.low() ? ", but the 95 % intervals of these two overlap" : "");
  }

  /** The measure at a key's first and last value, over the cells that the key affects. */
  private Optional<String> ends(String key, Measure measure) {
    List<List<CellSummary>> along =
        group.along(key).values().stream()
            .map(at -> affected(key, at))
            .filter(at -> !at.isEmpty())
            .toList();
    if (along.size() < 2) {
      return Optional.empty();
    }
    return Optional.of(
        Stream.of(along.getFirst(), along.getLast())
            .map(
                at ->
                    Numbers.plain(
                            at.stream()
                                .mapToDouble(cell -> cell.mean(measure))
                                .average()
                                .orElseThrow())
                        + " at "
                        + group.describe(at.getFirst(), List.of(key)))
            .collect(Collectors.joining(" and ")));
  }

  private String values(String key) {
    List<String> values =
        group.along(key).entrySet().stream()
            .filter(at -> at.getValue().getFirst().hasValue(key))
            .map(Map.Entry::getKey)
            .toList();
    return values.size() <= MAX_VALUES
        ? key + " = " + String.join(", ", values)
        : "%s = %s to %s (%s values)"
            .formatted(key, values.getFirst(), values.getLast(), values.size());
  }

  private String range(Measure share) {
    DoubleSummaryStatistics range =
        cells.stream()
            .mapToDouble(cell -> cell.mean(share))
            .filter(Double::isFinite)
            .summaryStatistics();
    String least = Numbers.percent(range.getMin());
    String most = Numbers.percent(range.getMax());
    return least.equals(most) ? least : least + " to " + most;
  }

  /** Those of the cells in which a key changes more than the seeds. */
  private static List<CellSummary> affected(String key, List<CellSummary> cells) {
    return cells.stream()
        .filter(cell -> cell.hasValue(key) && !SeedOnlyKeys.includes(cell.cell(), key))
        .toList();
  }

  private static String mean(Estimate mean) {
    return Numbers.plain(mean.value())
        + (Double.isNaN(mean.low())
            ? ""
            : " (95 % interval "
                + Numbers.plain(mean.low())
                + " to "
                + Numbers.plain(mean.high())
                + ")");
  }
}
