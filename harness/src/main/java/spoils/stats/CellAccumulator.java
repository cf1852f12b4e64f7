package spoils.stats;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.measure.ProfitGain;
import spoils.measure.RunResult;
import spoils.study.Cell;

/** Adds up one cell's runs, in run order, in memory that does not grow with them. */
final class CellAccumulator {

  /** A cell's summary, with the resamples that its series' distances still need. */
  record Result(CellSummary summary, Map<Measure, double[]> resamples, ProfitBootstrap profits) {
    double[] resamples(Measure measure) {
      return requireNonNull(resamples.get(measure));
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
  private final double[] profitSums;
  private int added;

  CellAccumulator(Cell cell, int runs, long studySeed, Residuals.Plan pairing) {
    this.cell = cell;
    Market market = cell.market();
    gains = ProfitGain.in(market);
    measures = Measures.ofRuns(Measure.Use.CELLS, market).toArray(Measure[]::new);
    residuals = pairing.builder(cell, List.of(measures));
    moments = new Moments[measures.length];
    Arrays.setAll(moments, _ -> new Moments());
    sampled = Measures.ofRuns(Measure.Use.PERCENTILES, market);
    sample = new double[sampled.size()][Math.min(runs, Percentiles.MAX_RUNS)];
    seed = cell.seeds(studySeed).bootstrap();
    bootstrap = new Bootstrap(runs, 4);
    profits = new ProfitBootstrap(runs, gains, seed);
    profitSums = new double[market.firms()];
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
    for (int i = 0; added < Percentiles.MAX_RUNS && i < sample.length; i++) {
      sample[i][added] = sampled.get(i).of(run, gains);
    }
    periods.add(run.periods());
    Trade mean = run.mean();
    bootstrap.add(1, mean.totalQuantity(), mean.consumerSurplus(), mean.producerSurplus());
    profits.add(mean);
    for (int firm = 0; firm < profitSums.length; firm++) {
      profitSums[firm] += mean.profit(firm);
    }
    impulse.add(run);
    combinations.add(run.named());
    shocks.forEach(shock -> shock.add(run));
    added++;
  }

  Frequencies periods() {
    return periods;
  }

  /** Takes the cell's number in its study, and whether a series needs its resamples. */
  Result finish(int number, boolean distances) {
    Map<Measure, Estimate> means = new LinkedHashMap<>();
    Map<Measure, Integer> fewerRuns = new HashMap<>();
    for (int i = 0; i < measures.length; i++) {
      if (moments[i].count() < added) {
        fewerRuns.put(measures[i], moments[i].count());
      }
      Estimate mean =
          measures[i].kind() == Measure.Kind.SHARE ? moments[i].share() : moments[i].mean();
      means.put(measures[i], mean.withoutRounding(measures[i].scale(gains)));
    }
    Map<Measure, Percentiles> spreads =
        new HashMap<>(Map.of(Measures.PERIODS, periods.percentiles()));
    for (int i = 0; i < sample.length; i++) {
      spreads.put(sampled.get(i), Percentiles.of(sample[i]));
    }
    Map<Measure, double[]> resamples =
        resample(
            Measures.of(Measure.Use.DISTANCES, List.of(cell.market())).stream()
                .filter(measure -> distances || measure.kind() == Measure.Kind.AT_MEAN)
                .toList());
    addAtMean(means, resamples);
    return new Result(
        new CellSummary(
            number,
            cell,
            added,
            Map.copyOf(fewerRuns),
            new Means(means),
            Map.copyOf(spreads),
            impulse.build(),
            Arrays.stream(profitSums).mapToObj(sum -> sum / added).toList(),
            combinations.build(),
            shocks.stream().map(ShockSummary.Builder::build).toList(),
            cell.market().predictions(),
            gains,
            residuals.map(each -> each.build(means))),
        resamples,
        profits);
  }

  /** Some measures that are set against theory, from the sums that the bootstrap has. */
  private Map<Measure, double[]> resample(List<Measure> wanted) {
    if (wanted.isEmpty()) {
      return Map.of();
    }
    List<Trade> trades =
        Arrays.stream(bootstrap.resample(seed))
            .map(sums -> Trade.ofTotals(sums[1] / sums[0], sums[2] / sums[0], sums[3] / sums[0]))
            .toList();
    Map<Measure, double[]> all = new LinkedHashMap<>();
    for (Measure measure : wanted) {
      all.put(measure, trades.stream().mapToDouble(trade -> measure.of(trade, gains)).toArray());
    }
    return all;
  }

  /** A measure that is a function of means has its interval from the bootstrap. */
  private void addAtMean(Map<Measure, Estimate> means, Map<Measure, double[]> resamples) {
    ToDoubleFunction<Measure> mean =
        measure -> means.getOrDefault(measure, Estimate.UNDEFINED).value();
    Trade totals =
        Trade.ofTotals(
            mean.applyAsDouble(Measures.TOTAL_QUANTITY),
            mean.applyAsDouble(Measures.CONSUMER_SURPLUS),
            mean.applyAsDouble(Measures.PRODUCER_SURPLUS));
    resamples.forEach(
        (measure, values) -> {
          if (measure.kind() == Measure.Kind.AT_MEAN) {
            means.put(measure, Estimate.resampled(measure.of(totals, gains), values));
          }
        });
  }
}
