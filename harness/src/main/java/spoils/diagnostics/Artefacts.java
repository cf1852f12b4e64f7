package spoils.diagnostics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.stats.CellSummary;
import spoils.stats.Summary;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.study.SweptKeys;
import spoils.text.Names;
import spoils.text.Numbers;
import spoils.threads.Threads;

/** Warnings of possible artefacts: one for each kind, however many cells have it. */
public final class Artefacts {
  private static final int MAX_CELLS_NAMED = 4;

  private static final Artefact NEVER_SETTLES =
      new Artefact(
          Artefact.Kind.TIES,
          "no firm earns anything on this grid near monopoly, so runs may never settle and play on"
              + " to max_periods, which can take hours; change the grid, or lower max_periods");

  private final Study study;

  /** The comparisons that also change exploration. */
  private final List<SweptKeys.Pair> shifts;

  // By cell.
  private final List<List<Artefact>> inSettings;
  private final List<List<Artefact>> inRuns;

  private Artefacts(
      Study study,
      List<SweptKeys.Pair> shifts,
      List<List<Artefact>> inSettings,
      List<List<Artefact>> inRuns) {
    this.study = study;
    this.shifts = shifts;
    this.inSettings = inSettings;
    this.inRuns = inRuns;
  }

  /** What the settings alone show. */
  public static Artefacts of(Study study) {
    List<List<Artefact>> own = Threads.map(study.cells(), Artefacts::inCell);
    List<Optional<Artefact>> repeats = DuplicateCells.in(study.cells());
    return new Artefacts(
        study,
        ExplorationShift.all(study),
        IntStream.range(0, own.size())
            .mapToObj(
                cell ->
                    repeats.get(cell).isEmpty()
                        ? own.get(cell)
                        : Stream.concat(own.get(cell).stream(), repeats.get(cell).stream())
                            .toList())
            .toList(),
        Collections.nCopies(own.size(), List.of()));
  }

  /** These, and what only the runs show. */
  public Artefacts with(Summary summary) {
    return new Artefacts(
        study, shifts, inSettings, Threads.map(summary.cells(), Artefacts::inRuns));
  }

  public List<String> beforeRuns() {
    return Stream.concat(
            ExplorationShift.largest(study, shifts.stream())
                .flatMap(pair -> ExplorationShift.between(study, pair))
                .stream(),
            grouped(inSettings).stream())
        .toList();
  }

  public List<String> afterRuns() {
    return grouped(inRuns);
  }

  public List<String> all() {
    return Stream.concat(beforeRuns().stream(), afterRuns().stream()).toList();
  }

  /** For a cell, the names of the kinds of artefact that it may have. */
  public IntFunction<List<String>> names() {
    Set<Integer> shifted = shifts.stream().map(SweptKeys.Pair::cell).collect(Collectors.toSet());
    return cell ->
        Stream.concat(
                Stream.concat(inSettings.get(cell).stream(), inRuns.get(cell).stream())
                    .map(artefact -> Names.word(artefact.kind())),
                Stream.of("exploration_shift").filter(_ -> shifted.contains(cell)))
            .toList();
  }

  /** Whether a cell's own grid or exploration may decide its result, whatever it is set against. */
  public static boolean suspect(CellSummary summary) {
    return !inCell(summary.cell()).isEmpty() || !inRuns(summary).isEmpty();
  }

  private static List<Artefact> inCell(Cell cell) {
    Optional<Artefact> grid = GridChecks.benchmarks(cell.market());
    ExplorationChecks exploration = new ExplorationChecks(cell);
    return Stream.of(
            grid,
            Optional.of(NEVER_SETTLES).filter(_ -> grid.isPresent() && mayTie(cell)),
            exploration.amount(),
            exploration.neverEnds(),
            exploration.atLastPeriod())
        .flatMap(Optional::stream)
        .toList();
  }

  private static List<Artefact> inRuns(CellSummary cell) {
    return Stream.of(new ExplorationChecks(cell.cell()).atConvergence(cell), GridChecks.edge(cell))
        .flatMap(Optional::stream)
        .toList();
  }

  /** That some runs are older than some measures, and what to do about it. */
  public static Optional<String> missingMeasures(Summary summary) {
    return Optional.of(summary.lackingMeasures())
        .filter(runs -> runs > 0)
        .map(
            runs ->
                "%s of %s came from an earlier release, and leave newer measures empty, such as those of punishment or regret; to fill them, repeat the run command with --replay"
                    .formatted(
                        Numbers.fixed(runs.doubleValue(), 0),
                        Numbers.count(summary.study().totalRuns(), "run")));
  }

  /** Whether a cell's policies may never settle. */
  public static boolean mayReachCap(Cell cell) {
    return mayTie(cell) || new ExplorationChecks(cell).neverEnds().isPresent();
  }

  private static boolean mayTie(Cell cell) {
    return !cell.learning().fixedHorizon() && GridChecks.mayTie(cell);
  }

  private List<String> grouped(List<List<Artefact>> found) {
    Map<Artefact.Kind, List<Integer>> cells = new EnumMap<>(Artefact.Kind.class);
    Map<Artefact.Kind, Artefact> first = new EnumMap<>(Artefact.Kind.class);
    for (int cell = 0; cell < study.cells().size(); cell++) {
      for (Artefact artefact : found.get(cell)) {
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
