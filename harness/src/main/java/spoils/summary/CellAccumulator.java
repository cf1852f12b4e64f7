package spoils.summary;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spoils.outcome.Measure;
import spoils.outcome.Outcome;
import spoils.outcome.ProfitGain;
import spoils.study.Cell;

/** Adds up one cell's runs, in run order, in memory that does not grow with them. */
final class CellAccumulator {
  /** Percentiles of outcomes come from the first runs, up to this many. */
  private static final int SAMPLE = 10_000;

  private static final List<Measure> SPREAD =
      List.of(Measure.TOTAL_QUANTITY, Measure.profit(0), Measure.profit(1), Measure.PROFIT_GAIN);

  /** A cell's summary, with the resamples that its series' distances still need. */
  record Result(CellSummary summary, Map<Aggregate, double[]> resamples) {
    double[] resamples(Aggregate aggregate) {
      return requireNonNull(resamples.get(aggregate));
    }
  }

  private final Cell cell;
  private final ProfitGain gains;
  private final Measure[] measures;
  private final Moments[] moments;
  private final double[][] sample;
  private final Frequencies periods = new Frequencies();
  private final Bootstrap bootstrap;
  private final MeanImpulse.Builder impulse;
  private int added;

  CellAccumulator(Cell cell, int runs) {
    this.cell = cell;
    gains = ProfitGain.in(cell.market());
    measures = Measure.all(cell.market().firms()).toArray(Measure[]::new);
    moments = new Moments[measures.length];
    Arrays.setAll(moments, _ -> new Moments());
    sample = new double[SPREAD.size()][Math.min(runs, SAMPLE)];
    bootstrap = new Bootstrap(runs);
    impulse = new MeanImpulse.Builder(cell.market());
  }

  void add(Outcome run) {
    for (int i = 0; i < measures.length; i++) {
      moments[i].add(measures[i].of(run, gains));
    }
    for (int i = 0; added < SAMPLE && i < sample.length; i++) {
      sample[i][added] = SPREAD.get(i).of(run, gains);
    }
    periods.add(run.periods());
    bootstrap.add(run.mean());
    impulse.add(run);
    added++;
  }

  Result finish(long studySeed) {
    Map<Measure, Estimate> means = new LinkedHashMap<>();
    for (int i = 0; i < measures.length; i++) {
      means.put(measures[i], measures[i].isShare() ? moments[i].share() : moments[i].mean());
    }
    Map<Measure, Percentiles> spreads =
        new HashMap<>(Map.of(Measure.PERIODS, periods.percentiles()));
    for (int i = 0; i < sample.length; i++) {
      spreads.put(SPREAD.get(i), Percentiles.of(sample[i]));
    }
    Map<Aggregate, double[]> resamples =
        bootstrap.resample(cell.market(), cell.seeds(studySeed).bootstrap());
    return new Result(
        new CellSummary(
            cell,
            means,
            aggregates(means, resamples),
            spreads,
            impulse.build(),
            cell.market().predictions()),
        resamples);
  }

  /** Two aggregates are plain means. The others are functions of means, and need the bootstrap. */
  private Map<Aggregate, Estimate> aggregates(
      Map<Measure, Estimate> means, Map<Aggregate, double[]> resamples) {
    Estimate quantity = requireNonNull(means.get(Measure.TOTAL_QUANTITY));
    Estimate producers = requireNonNull(means.get(Measure.PRODUCER_SURPLUS));
    double perPeriod = requireNonNull(means.get(Measure.CONSUMER_SURPLUS_PER_PERIOD)).value();
    double consumers = cell.market().surplusOfCell(quantity.value(), perPeriod);
    Map<Aggregate, Estimate> aggregates = new EnumMap<>(Aggregate.class);
    resamples.forEach(
        (aggregate, values) ->
            aggregates.put(
                aggregate,
                switch (aggregate) {
                  case TOTAL_QUANTITY -> quantity;
                  case PRODUCER_SURPLUS -> producers;
                  case CONSUMER_SURPLUS, TOTAL_SURPLUS ->
                      Estimate.resampled(
                          aggregate.of(quantity.value(), consumers, producers.value()), values);
                }));
    return aggregates;
  }
}
