package spoils.stats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import spoils.market.Benchmarks;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.measure.ProfitGain;
import spoils.measure.RunResult;

/**
 * What the runs of a cell show in the periods that have one value of a shock which firms see.
 *
 * @param share of the periods
 * @param means over the runs in which the shock occurs
 * @param gains the benchmarks of the game in which that shock is certain
 */
public record ShockSummary(int shock, Estimate share, Means means, ProfitGain gains) {

  /** Undefined if the cell lacks the measure. */
  public Estimate of(Measure measure) {
    return means.of(measure);
  }

  /** Adds up the runs of a cell. */
  static final class Builder {
    private final int shock;
    private final ProfitGain gains;
    private final Moments share = new Moments();
    private final Map<Measure, Moments> moments = new LinkedHashMap<>();

    private Builder(Market market, int shock) {
      this.shock = shock;
      Benchmarks own = market.benchmarks(shock);
      gains = new ProfitGain(market, own.nash(), own.monopoly(), market.profitScale());
      Measures.ofRuns(Measure.Use.SHOCKS, market)
          .forEach(measure -> moments.put(measure, new Moments()));
    }

    /** One for each shock, if firms see it. */
    static List<Builder> of(Market market) {
      return IntStream.range(0, market.shocksSeen() ? market.shocks() : 0)
          .mapToObj(shock -> new Builder(market, shock))
          .toList();
    }

    void add(RunResult run) {
      share.add(run.shareOf(shock));
      RunResult under = run.under(shock);
      moments.forEach((measure, sums) -> sums.add(measure.of(under, gains)));
    }

    ShockSummary build() {
      Map<Measure, Estimate> means = new LinkedHashMap<>();
      moments.forEach(
          (measure, sums) -> means.put(measure, sums.mean().withoutRounding(measure.scale(gains))));
      return new ShockSummary(shock, share.mean(), new Means(means), gains);
    }
  }
}
