package spoils.stats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.LongAdder;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import spoils.measure.Run;
import spoils.measure.RunResult;
import spoils.study.Cell;
import spoils.study.Series;
import spoils.study.Study;

/**
 * Takes a study's runs. Those of one cell must come in order and from one thread, since a fixed
 * order of sums gives fixed bytes. Threads may add different cells at once, and whichever completes
 * a cell or a series summarises it.
 */
public final class Summariser {
  /**
   * The percentiles over all cells of more runs than this are rounded, which bounds their memory.
   */
  private static final int MOST_EXACT_RUNS = 100_000;

  private final Study study;
  private final Detail detail;
  private final Residuals.Plan pairing;

  /** For each cell, the places of the series that it is in. */
  private final List<List<Integer>> seriesOfCell = new ArrayList<>();

  private final Map<Integer, CellAccumulator> open = new ConcurrentHashMap<>();
  private final CellSummary[] cells;
  private final SeriesSummary[] series;

  /** Resamples are large, so a cell's are dropped once every series that has it is done. */
  private final Map<Integer, CellAccumulator.Result> awaited = new ConcurrentHashMap<>();

  private final AtomicIntegerArray seriesLeft;
  private final AtomicIntegerArray cellsLeft;
  private final Frequencies periods = new Frequencies();
  private final Histogram nanos = new ConcurrentHistogram(3);
  private final LongAdder capped = new LongAdder();
  private final LongAdder lackingMeasures = new LongAdder();

  public Summariser(Study study, Detail detail) {
    this.study = study;
    this.detail = detail;
    pairing = Residuals.Plan.of(study);
    cells = new CellSummary[study.cells().size()];
    series = new SeriesSummary[study.series().size()];
    study.cells().forEach(_ -> seriesOfCell.add(new ArrayList<>()));
    for (int place = 0; place < series.length; place++) {
      for (int cell : study.series().get(place).cells()) {
        seriesOfCell.get(cell).add(place);
      }
    }
    seriesLeft = new AtomicIntegerArray(seriesOfCell.stream().mapToInt(List::size).toArray());
    cellsLeft =
        new AtomicIntegerArray(
            study.series().stream().mapToInt(each -> each.cells().size()).toArray());
  }

  public void add(Run run) {
    Cell cell = study.cells().get(run.cell());
    if (run.run() == 0) {
      open.put(run.cell(), new CellAccumulator(cell, study.runs(), study.seed(), pairing));
    }
    RunResult result = run.result();
    CellAccumulator accumulator = requireNonNull(open.get(run.cell()));
    accumulator.add(result);
    nanos.recordValue(Math.max(run.nanos(), 0));
    if (!result.converged() && !cell.learning().fixedHorizon()) {
      capped.increment();
    }
    if (!result.named().complete(cell.learning().averageLast() > 0)) {
      lackingMeasures.increment();
    }
    if (run.run() == study.runs() - 1) {
      open.remove(run.cell());
      finishCell(run.cell(), accumulator);
    }
  }

  /** The summary, once every run has been added. */
  public Summary finish() {
    return new Summary(
        study,
        detail,
        List.of(cells),
        List.of(series),
        periods.percentiles(),
        Percentiles.of(nanos),
        capped.sum(),
        lackingMeasures.sum());
  }

  private void finishCell(int cell, CellAccumulator accumulator) {
    boolean distances =
        seriesOfCell.get(cell).stream().map(study.series()::get).anyMatch(detail::hasDistances);
    CellAccumulator.Result result = accumulator.finish(cell + 1, distances);
    cells[cell] = result.summary();
    periods.addAll(accumulator.periods(), study.totalRuns() > MOST_EXACT_RUNS);
    awaited.put(cell, result);
    for (int place : seriesOfCell.get(cell)) {
      if (cellsLeft.decrementAndGet(place) == 0) {
        series[place] = finishSeries(study.series().get(place));
      }
    }
  }

  private SeriesSummary finishSeries(Series done) {
    List<CellAccumulator.Result> members =
        done.cells().stream().map(cell -> requireNonNull(awaited.get(cell))).toList();
    for (int cell : done.cells()) {
      if (seriesLeft.decrementAndGet(cell) == 0) {
        awaited.remove(cell);
      }
    }
    List<CellSummary> summaries = members.stream().map(CellAccumulator.Result::summary).toList();
    if (!detail.hasDistances(done)) {
      return new SeriesSummary(done, summaries, List.of(), List.of());
    }
    Distances distances = new Distances(members);
    return new SeriesSummary(done, summaries, distances.ofOutcomes(), distances.ofSplit());
  }
}
