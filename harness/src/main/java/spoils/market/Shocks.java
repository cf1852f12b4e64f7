package spoils.market;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import spoils.formula.Compiler;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.text.Numbers;

/**
 * What each shock adds to demand and to every firm's cost. At most one of the two lists has several
 * values, and those rise.
 */
public record Shocks(List<Double> onDemand, List<Double> onCosts, Grid grid, Chances chances) {
  /** Each shock goes by the number that sets it apart. */
  public Shocks(List<Double> onDemand, List<Double> onCosts, Chances chances) {
    this(onDemand, onCosts, Grid.of(onCosts.size() > 1 ? onCosts : onDemand), chances);
  }

  /** Throws {@link BadSetting} if both demand and costs vary, or if the chances do not fit. */
  public static Shocks in(Settings settings) {
    List<Double> onDemand = settings.numbers(MarketKeys.SHOCKS.name());
    List<Double> onCosts = settings.numbers(MarketKeys.COST_SHOCKS.name());
    if (onDemand.size() > 1 && onCosts.size() > 1) {
      throw new BadSetting(
          MarketKeys.COST_SHOCKS.name(),
          "a cell has several values of cost_shocks or of shocks, not of both; keep one of the"
              + " two");
    }
    int count = Math.max(onDemand.size(), onCosts.size());
    return new Shocks(
        onDemand,
        onCosts,
        count > 1 && settings.has(MarketKeys.CHANCES)
            ? chances(settings, count)
            : Chances.equal(count));
  }

  private static Chances chances(Settings settings, int count) {
    String key = MarketKeys.CHANCES.name();
    List<Double> given = settings.numbers(key);
    if (given.size() != count) {
      throw new BadSetting(
          key,
          "there are %s shocks, but %s; give one for each shock, in their order"
              .formatted(count, Numbers.count(given.size(), "chance")));
    }
    if (!Chances.isWhole(Chances.sum(given))) {
      throw new BadSetting(
          key, "they sum to %s; make them sum to 1".formatted(Numbers.rounded(Chances.sum(given))));
    }
    return Chances.of(given);
  }

  /**
   * The settings of a study, in which shocks may come in any order, with the shocks rising and each
   * chance still beside its shock.
   */
  static Settings rising(Settings given) {
    Settings settings = given;
    for (Key key : List.of(MarketKeys.SHOCKS, MarketKeys.COST_SHOCKS)) {
      List<Double> shocks = given.find(key).map(Value::numbers).orElse(List.of());
      if (shocks.size() > 1) {
        List<Integer> order =
            IntStream.range(0, shocks.size())
                .boxed()
                .sorted(Comparator.comparing(shocks::get))
                .toList();
        for (Key each : List.of(key, MarketKeys.CHANCES)) {
          List<Double> numbers = given.find(each).map(Value::numbers).orElse(List.of());
          if (numbers.size() == order.size()) {
            settings =
                settings.with(
                    each.name(), new Value.Numeric(order.stream().map(numbers::get).toList()));
          }
        }
      }
    }
    return settings;
  }

  /** The chances of {@link #onDemand}, which is certain if costs vary. */
  public Chances demandChances() {
    return onDemand.size() == 1 ? Chances.equal(1) : chances;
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
    double mean =
        onCosts.size() == 1
            ? cost(0)
            : IntStream.range(0, count())
                    .mapToDouble(shock -> chances.weight(shock) * cost(shock))
                    .sum()
                / count();
    return base.stream().map(cost -> cost + mean).toList();
  }

  /** The least that any firm ever pays for a unit. */
  public double lowestCost(List<Double> base) {
    return Collections.min(base) + Collections.min(onCosts);
  }

  /** One of the shocks, for certain. */
  public Shocks only(int shock) {
    return new Shocks(List.of(demand(shock)), List.of(cost(shock)), Chances.equal(1));
  }

  /**
   * Gives formulas {@code shock} and any {@code c}, from the registers of what a shock adds to
   * demand and to costs. What no shock changes may stand within {@code last} too.
   */
  public void name(Compiler compiler, int onDemandAt, int onCostsAt, List<Double> costs) {
    compiler.given("shock", _ -> onDemandAt);
    if (onDemand.size() == 1) {
      compiler.givenLast("shock", _ -> onDemandAt);
    }
    if (!costs.isEmpty()) {
      compiler.given("c", firm -> compiler.plus(costs.get(firm), onCostsAt));
    }
    if (!costs.isEmpty() && onCosts.size() == 1) {
      compiler.givenLast("c", firm -> compiler.plus(costs.get(firm), onCostsAt));
    }
  }

  /** Words to follow a cost in a message, where shocks are in it. */
  public String inCosts(String which) {
    return onCosts.equals(List.of(0.0)) ? "" : ", with the " + which + " of cost_shocks,";
  }
}
