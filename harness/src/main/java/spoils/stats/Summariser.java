package spoils.stats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;
import spoils.measure.RunResult;
import spoils.study.Series;
import spoils.study.Study;

/** Takes a study's runs in order of cell and run. A fixed order of sums gives fixed bytes. */
public final class Summariser {
  private final Study study;
  private final List<CellSummary> cells = new ArrayList<>();
  private final Map<String, SeriesSummary> series = new HashMap<>();
  private final Map<Integer, List<Series>> byLastCell;
  private final Frequencies periods = new Frequencies();
  private final Histogram nanos = new Histogram(3);

  /** Resamples are large, so a cell's are dropped once every series that has it is done. */
  private final Map<Integer, CellAccumulator.Result> awaited = new HashMap<>();

  private final Residuals.Plan pairing;
  private final int[] openSeries;
  private CellAccumulator accumulator;
  private int runsOfCell;
  private long capped;
  private long lackingMeasures;

  public Summariser(Study study) {
    this.study = study;
    pairing = Residuals.Plan.of(study);
    byLastCell =
        study.series().stream()
            .collect(Collectors.groupingBy(each -> Collections.max(each.cells())));
    openSeries = new int[study.cells().size()];
    study.series().forEach(each -> each.cells().forEach(cell -> openSeries[cell]++));
    accumulator =
        new CellAccumulator(study.cells().getFirst(), study.runs(), study.seed(), pairing);
  }

  public void add(RunResult run, long runNanos) {
    accumulator.add(run);
    periods.add(run.periods());
    nanos.recordValue(Math.max(runNanos, 0));
    boolean fixedHorizon = study.cells().get(cells.size()).learning().fixedHorizon();
    capped += run.converged() || fixedHorizon ? 0 : 1;
    lackingMeasures += run.named().complete() ? 0 : 1;
    if (++runsOfCell == study.runs()) {
      finishCell();
    }
  }

  /** The summary, once every run has been added. */
  public Summary finish() {
    return new Summary(
        study,
        cells,
        study.series().stream().map(each -> requireNonNull(series.get(each.name()))).toList(),
        periods.percentiles(),
        Percentiles.of(nanos),
        capped,
        lackingMeasures);
  }

  private void finishCell() {
    int cell = cells.size();
    CellAccumulator.Result result = accumulator.finish(cell + 1);
    cells.add(result.summary());
    awaited.put(cell, result);
    byLastCell.getOrDefault(cell, List.of()).forEach(this::finishSeries);
    runsOfCell = 0;
    if (cell + 1 < study.cells().size()) {
      accumulator =
          new CellAccumulator(study.cells().get(cell + 1), study.runs(), study.seed(), pairing);
    }
  }

  private void finishSeries(Series done) {
    List<CellAccumulator.Result> members =
        done.cells().stream().map(cell -> requireNonNull(awaited.get(cell))).toList();
    List<CellSummary> summaries = members.stream().map(CellAccumulator.Result::summary).toList();
    Distances distances = new Distances(members);
    series.put(
        done.name(),
        new SeriesSummary(done, summaries, distances.ofOutcomes(), distances.ofSplit()));
    for (int cell : done.cells()) {
      if (--openSeries[cell] == 0) {
        awaited.remove(cell);
      }
    }
  }
}
