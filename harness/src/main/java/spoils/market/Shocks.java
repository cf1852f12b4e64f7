package spoils.market;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import spoils.settings.BadSetting;
import spoils.settings.Settings;

/**
 * What each shock adds to demand and to every firm's cost. At most one of the two lists has several
 * values.
 */
public record Shocks(List<Double> onDemand, List<Double> onCosts, Grid grid) {
  /** Each shock goes by the number that sets it apart. */
  private Shocks(List<Double> onDemand, List<Double> onCosts) {
    this(onDemand, onCosts, Grid.of(onCosts.size() > 1 ? onCosts : onDemand));
  }

  /** Throws {@link BadSetting} if both demand and costs vary. */
  public static Shocks in(Settings settings) {
    Shocks shocks =
        new Shocks(
            settings.numbers(MarketKeys.SHOCKS.name()),
            settings.numbers(MarketKeys.COST_SHOCKS.name()));
    if (shocks.onDemand.size() > 1 && shocks.onCosts.size() > 1) {
      throw new BadSetting(
          MarketKeys.COST_SHOCKS.name(),
          "a cell has several values of cost_shocks or of shocks, not of both; keep one of the"
              + " two");
    }
    return shocks;
  }

  public int count() {
    return grid.size();
  }

  public double demand(int shock) {
    return onDemand.get(onDemand.size() == 1 ? 0 : shock);
  }

  public double cost(int shock) {
    return onCosts.get(onCosts.size() == 1 ? 0 : shock);
  }

  /** What each shock adds to demand, in their order. */
  public List<Double> demands() {
    return IntStream.range(0, count()).mapToObj(this::demand).toList();
  }

  /** The firms' costs under a shock. */
  public List<Double> costs(List<Double> base, int shock) {
    return base.stream().map(cost -> cost + cost(shock)).toList();
  }

  /** The firms' expected costs. */
  public List<Double> meanCosts(List<Double> base) {
    double mean = onCosts.stream().mapToDouble(Double::doubleValue).sum() / onCosts.size();
    return base.stream().map(cost -> cost + mean).toList();
  }

  /** The least that any firm ever pays for a unit. */
  public double lowestCost(List<Double> base) {
    return Collections.min(base) + Collections.min(onCosts);
  }

  /** One of the shocks, for certain. */
  public Shocks only(int shock) {
    return new Shocks(List.of(demand(shock)), List.of(cost(shock)));
  }

  /** Words to follow a cost in a message, where shocks are in it. */
  public String inCosts(String which) {
    return onCosts.equals(List.of(0.0)) ? "" : ", with the " + which + " of cost_shocks,";
  }
}
