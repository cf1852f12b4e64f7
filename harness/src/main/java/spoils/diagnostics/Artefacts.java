package spoils.diagnostics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.stats.CellSummary;
import spoils.stats.Summary;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.study.SweptKeys;
import spoils.text.Names;
import spoils.text.Numbers;

/** Warnings of possible artefacts: one for each kind, however many cells have it. */
public final class Artefacts {
  private static final int MAX_CELLS_NAMED = 4;

  private static final Artefact NEVER_SETTLES =
      new Artefact(
          Artefact.Kind.TIES,
          "no firm earns anything on this grid near monopoly, so runs may never settle and play on"
              + " to max_periods, which can take hours; change the grid, or lower max_periods");

  private Artefacts() {}

  /** What the settings alone show. */
  public static List<String> beforeRuns(Study study) {
    return Stream.concat(
            ExplorationShift.in(study).stream(), grouped(study, inSettings(study)).stream())
        .toList();
  }

  /** What only the runs show. */
  public static List<String> afterRuns(Summary summary) {
    return grouped(summary.study(), index -> inRuns(summary.cells().get(index)));
  }

  /** For each cell, the names of the kinds of artefact that it may have. */
  public static List<List<String>> names(Summary summary) {
    IntFunction<Stream<Artefact>> settings = inSettings(summary.study());
    Set<Integer> shifted =
        ExplorationShift.all(summary.study()).map(SweptKeys.Pair::cell).collect(Collectors.toSet());
    return summary.cells().stream()
        .map(
            cell ->
                Stream.concat(
                        Stream.concat(settings.apply(cell.index()), inRuns(cell))
                            .map(artefact -> Names.word(artefact.kind())),
                        Stream.of("exploration_shift").filter(_ -> shifted.contains(cell.index())))
                    .toList())
        .toList();
  }

  /** Whether a cell's own grid or exploration may decide its result, whatever it is set against. */
  public static boolean suspect(CellSummary summary) {
    Cell cell = summary.cell();
    return Stream.concat(inCell(cell, GridChecks.benchmarks(cell.market())), inRuns(summary))
        .findAny()
        .isPresent();
  }

  private static IntFunction<Stream<Artefact>> inSettings(Study study) {
    IdentityHashMap<Market, Optional<Artefact>> grids = new IdentityHashMap<>();
    DuplicateCells duplicates = new DuplicateCells(study);
    return index -> {
      Cell cell = study.cells().get(index);
      Optional<Artefact> grid = grids.computeIfAbsent(cell.market(), GridChecks::benchmarks);
      return Stream.concat(inCell(cell, grid), duplicates.repeats(index).stream());
    };
  }

  private static Stream<Artefact> inCell(Cell cell, Optional<Artefact> grid) {
    return Stream.of(
            grid,
            Optional.of(NEVER_SETTLES).filter(_ -> grid.isPresent() && mayTie(cell)),
            ExplorationChecks.amount(cell),
            ExplorationChecks.neverEnds(cell),
            ExplorationChecks.atLastPeriod(cell))
        .flatMap(Optional::stream);
  }

  private static Stream<Artefact> inRuns(CellSummary cell) {
    return Stream.of(ExplorationChecks.atConvergence(cell), GridChecks.edge(cell))
        .flatMap(Optional::stream);
  }

  /** That some runs are older than some measures, and what to do about it. */
  public static Optional<String> missingMeasures(Summary summary) {
    return Optional.of(summary.lackingMeasures())
        .filter(runs -> runs > 0)
        .map(
            runs ->
                "%s of %s came from an earlier release, and leave market_price and the measures of punishment empty; to fill them, repeat the run command with --replay"
                    .formatted(
                        Numbers.fixed(runs.doubleValue(), 0),
                        Numbers.count(summary.study().totalRuns(), "run")));
  }

  public static List<String> all(Summary summary) {
    return Stream.concat(beforeRuns(summary.study()).stream(), afterRuns(summary).stream())
        .toList();
  }

  /** Whether a cell's policies may never settle. */
  public static boolean mayReachCap(Cell cell) {
    return mayTie(cell) || ExplorationChecks.neverEnds(cell).isPresent();
  }

  private static boolean mayTie(Cell cell) {
    return !cell.learning().fixedHorizon() && GridChecks.mayTie(cell);
  }

  private static List<String> grouped(Study study, IntFunction<Stream<Artefact>> checks) {
    Map<Artefact.Kind, List<Integer>> cells = new EnumMap<>(Artefact.Kind.class);
    Map<Artefact.Kind, Artefact> first = new EnumMap<>(Artefact.Kind.class);
    for (int cell = 0; cell < study.cells().size(); cell++) {
      for (Artefact artefact : checks.apply(cell).toList()) {
        first.putIfAbsent(artefact.kind(), artefact);
        cells.computeIfAbsent(artefact.kind(), _ -> new ArrayList<>()).add(cell + 1);
      }
    }
    return first.values().stream()
        .map(
            artefact ->
                "possible artefact%s: %s"
                    .formatted(
                        study.cells().size() == 1
                            ? ""
                            : where(requireNonNull(cells.get(artefact.kind()))),
                        artefact.facts() + artefact.advice()))
        .toList();
  }

  private static String where(List<Integer> cells) {
    String first = " in cell " + cells.getFirst();
    return cells.size() == 1
        ? first
        : first
            + " (likewise in "
            + Names.some(cells.subList(1, cells.size()), MAX_CELLS_NAMED)
            + ")";
  }
}
