package spoils.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.outcome.Measure;
import spoils.study.Cell;
import spoils.study.KeyEffects;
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
    List<String> fixed =
        CellGroup.commonKeys(cells).stream()
            .filter(key -> CellGroup.group(cells, cell -> CellGroup.setting(cell, key)).size() == 1)
            .filter(key -> cells.stream().anyMatch(cell -> acts(key, cell.cell())))
            .map(key -> group.describe(cells.getFirst(), List.of(key)))
            .toList();
    String swept = group.keys().stream().map(this::values).collect(Collectors.joining("; "));
    return (swept.isEmpty() ? "" : "Swept: " + swept + ". ")
        + (cells.size() == 1 ? "Settings: " : "In every cell: ")
        + String.join(", ", fixed)
        + ".";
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
    Estimate least = cells.get(ranked.getFirst()).of(measure);
    Estimate most = cells.get(ranked.getLast()).of(measure);
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "The %s ranges from %s (%s) to %s (%s)%s."
            .formatted(
                main.noun(),
                Numbers.plain(least.value()),
                group.describe(ranked.getFirst()),
                Numbers.plain(most.value()),
                group.describe(ranked.getLast()),
                least.high() >= most.low() ? ", but the 95 % intervals of these two overlap" : ""));
    if (group.keys().size() > 1 && ranked.size() == cells.size()) {
      sentences.add(
          group.keys().stream()
              .map(key -> ends(key, measure))
              .collect(Collectors.joining("; ", "Averaged over the other keys, it is ", ".")));
    }
    return sentences;
  }

  /** The measure at a key's first and last value. */
  private String ends(String key, Measure measure) {
    List<List<CellSummary>> along = List.copyOf(group.along(key).values());
    return Stream.of(along.getFirst(), along.getLast())
        .map(
            at ->
                Numbers.plain(
                        at.stream().mapToDouble(cell -> cell.mean(measure)).average().orElseThrow())
                    + " at "
                    + group.describe(at.getFirst(), List.of(key)))
        .collect(Collectors.joining(" and "));
  }

  private String values(String key) {
    List<String> values = List.copyOf(group.along(key).keySet());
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

  private static boolean acts(String key, Cell cell) {
    return !KeyEffects.of(cell.type(), cell.learningSettings(), cell.market().firms())
        .idle()
        .containsKey(key);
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
