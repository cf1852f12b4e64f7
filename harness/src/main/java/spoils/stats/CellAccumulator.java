package spoils.stats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.measure.Measure;
import spoils.measure.ProfitGain;
import spoils.measure.RunResult;
import spoils.study.Cell;

/** Adds up one cell's runs, in run order, in memory that does not grow with them. */
final class CellAccumulator {
  /** Percentiles of outcomes come from the first runs, up to this many. */
  private static final int SAMPLE = 10_000;

  /** A cell's summary, with the resamples that its series' distances still need. */
  record Result(CellSummary summary, Map<Aggregate, double[]> resamples, ProfitBootstrap profits) {
    double[] resamples(Aggregate aggregate) {
      return requireNonNull(resamples.get(aggregate));
    }
  }

  private final Cell cell;
  private final ProfitGain gains;
  private final Measure[] measures;
  private final Moments[] moments;
  private final List<Measure> sampled;
  private final double[][] sample;
  private final Frequencies periods = new Frequencies();
  private final long seed;
  private final Bootstrap bootstrap;
  private final ProfitBootstrap profits;
  private final MeanImpulse.Builder impulse;
  private final Combination.Builder combinations;
  private final List<ShockSummary.Builder> shocks;
  private final Optional<Residuals.Builder> residuals;
  private int added;

  CellAccumulator(Cell cell, int runs, long studySeed, Residuals.Plan pairing) {
    this.cell = cell;
    Market market = cell.market();
    gains = ProfitGain.in(market);
    measures = Measure.of(market).toArray(Measure[]::new);
    residuals = pairing.builder(cell, List.of(measures));
    moments = new Moments[measures.length];
    Arrays.setAll(moments, _ -> new Moments());
    sampled = sampled(market);
    sample = new double[sampled.size()][Math.min(runs, SAMPLE)];
    seed = cell.seeds(studySeed).bootstrap();
    bootstrap = new Bootstrap(runs, 4);
    profits = new ProfitBootstrap(runs, gains, seed);
    impulse = new MeanImpulse.Builder(market);
    combinations = new Combination.Builder(market);
    shocks = ShockSummary.Builder.of(market);
  }

  void add(RunResult run) {
    for (int i = 0; i < measures.length; i++) {
      double value = measures[i].of(run, gains);
      moments[i].add(value);
      if (residuals.isPresent()) {
        residuals.get().add(i, added, value);
      }
    }
    for (int i = 0; added < SAMPLE && i < sample.length; i++) {
      sample[i][added] = sampled.get(i).of(run, gains);
    }
    periods.add(run.periods());
    Trade mean = run.mean();
    bootstrap.add(1, mean.totalQuantity(), mean.consumerSurplus(), mean.producerSurplus());
    profits.add(mean);
    impulse.add(run);
    combinations.add(run.named());
    shocks.forEach(shock -> shock.add(run));
    added++;
  }

  /** Takes the cell's number in its study. */
  Result finish(int number) {
    Map<Measure, Estimate> means = new LinkedHashMap<>();
    Map<Measure, Integer> fewerRuns = new HashMap<>();
    for (int i = 0; i < measures.length; i++) {
      if (moments[i].count() < added) {
        fewerRuns.put(measures[i], moments[i].count());
      }
      Estimate mean = measures[i].isShare() ? moments[i].share() : moments[i].mean();
      means.put(measures[i], mean.withoutRounding(measures[i].scale(gains)));
    }
    Map<Measure, Percentiles> spreads =
        new HashMap<>(Map.of(Measure.PERIODS, periods.percentiles()));
    for (int i = 0; i < sample.length; i++) {
      spreads.put(sampled.get(i), Percentiles.of(sample[i]));
    }
    Map<Aggregate, double[]> resamples = resampleAggregates();
    return new Result(
        new CellSummary(
            number,
            cell,
            added,
            fewerRuns,
            means,
            aggregates(means, resamples),
            spreads,
            impulse.build(),
            combinations.build(),
            shocks.stream().map(ShockSummary.Builder::build).toList(),
            cell.market().predictions(),
            gains,
            residuals.map(each -> each.build(means))),
        resamples,
        profits);
  }

  /** The measures whose percentiles are kept. */
  private static List<Measure> sampled(Market market) {
    List<Measure> all = new ArrayList<>(List.of(Measure.TOTAL_QUANTITY, Measure.PROFIT_GAIN));
    for (int firm = 0; firm < market.firms(); firm++) {
      all.addAll(List.of(Measure.profit(firm), Measure.price(firm)));
    }
    return all.stream().filter(measure -> measure.appliesTo(market)).toList();
  }

  private Map<Aggregate, double[]> resampleAggregates() {
    double[][] resamples = bootstrap.resample(seed);
    Map<Aggregate, double[]> all = new EnumMap<>(Aggregate.class);
    for (Aggregate aggregate : Aggregate.in(cell.market())) {
      all.put(
          aggregate, Arrays.stream(resamples).mapToDouble(sums -> of(aggregate, sums)).toArray());
    }
    return all;
  }

  /** An aggregate from the sums of what {@link #add} gives the bootstrap. */
  private double of(Aggregate aggregate, double[] sums) {
    double runs = sums[0];
    return aggregate.of(cell.market(), sums[1] / runs, sums[2] / runs, sums[3] / runs);
  }

  /** An aggregate that is no plain mean is a function of means, and needs the bootstrap. */
  private Map<Aggregate, Estimate> aggregates(
      Map<Measure, Estimate> means, Map<Aggregate, double[]> resamples) {
    Function<Measure, Estimate> mean = measure -> means.getOrDefault(measure, Estimate.UNDEFINED);
    Map<Aggregate, Estimate> aggregates = new EnumMap<>(Aggregate.class);
    resamples.forEach(
        (aggregate, values) -> {
          double value =
              aggregate.of(
                  cell.market(),
                  mean.apply(Measure.TOTAL_QUANTITY).value(),
                  mean.apply(Measure.CONSUMER_SURPLUS).value(),
                  mean.apply(Measure.PRODUCER_SURPLUS).value());
          aggregates.put(
              aggregate,
              aggregate.measure().map(mean).orElseGet(() -> Estimate.resampled(value, values)));
        });
    return aggregates;
  }
}
