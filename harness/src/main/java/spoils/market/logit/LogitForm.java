package spoils.market.logit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import spoils.kernel.Form;
import spoils.kernel.Oracle;
import spoils.market.Market;
import spoils.market.Trade;

/**
 * A logit market's profits, from one exponential for each firm and price, worked out beforehand.
 */
final class LogitForm implements Form {
  /** Exponentials of numbers that lie farther apart could leave a sum of them with no digits. */
  private static final double WIDEST = 600;

  private final Market market;
  private final List<LogitDemand> demands;

  /** The highest of the exponents, from which all count. */
  private final double top;

  private LogitForm(Market market, List<LogitDemand> demands, double top) {
    this.market = market;
    this.demands = demands;
    this.top = top;
  }

  /** Takes the demand under each shock. */
  static Optional<Form> of(Market market, List<LogitDemand> demands) {
    DoubleSummaryStatistics exponents = new DoubleSummaryStatistics();
    demands.forEach(demand -> exponents.accept(demand.outside() / demand.mu()));
    for (int firm = 0; firm < market.firms(); firm++) {
      exponents.accept(exponent(market, demands.getFirst(), firm, 0));
      exponents.accept(exponent(market, demands.getFirst(), firm, market.actions(firm) - 1));
    }
    return exponents.getMax() - exponents.getMin() > WIDEST
        ? Optional.empty()
        : Optional.of(new LogitForm(market, demands, exponents.getMax()));
  }

  private static double exponent(Market market, LogitDemand demand, int firm, int action) {
    return (demand.quality().get(firm) - market.level(firm, action)) / demand.mu();
  }

  /** A table adds its exponentials in logarithms. */
  @Override
  public boolean roundsAlike() {
    return false;
  }

  @Override
  public Oracle oracle() {
    return new Periods();
  }

  private final class Periods implements Oracle {
    private final int firms = market.firms();

    // By firm and action.
    private final double[][] prices = new double[firms][];
    private final double[][] terms = new double[firms][];

    // By shock.
    private final double[] outside;
    private final double[][] costs = new double[demands.size()][];

    private final double[] row = new double[market.actions(0)];
    private final int[] played = new int[firms];

    /** By firm, the sum of the terms before its own; and of those after, if that is not stale. */
    private final double[] before = new double[firms];

    private final double[] after = new double[firms];
    private boolean stale;
    private int shock;
    private double inverse;

    Periods() {
      Arrays.setAll(prices, firm -> market.grid(firm).toArray());
      Arrays.setAll(
          terms,
          firm ->
              Trade.each(
                  row.length,
                  action ->
                      StrictMath.exp(exponent(market, demands.getFirst(), firm, action) - top)));
      outside =
          demands.stream()
              .mapToDouble(each -> StrictMath.exp(each.outside() / each.mu() - top))
              .toArray();
      Arrays.setAll(costs, place -> Trade.each(firms, demands.get(place).costs()::get));
    }

    @Override
    public void play(int shock, int[] actions, double[] profits) {
      this.shock = shock;
      stale = true;
      double[] cost = costs[shock];
      double sum = outside[shock];
      for (int firm = 0; firm < played.length; firm++) {
        int action = actions[firm];
        played[firm] = action;
        before[firm] = sum;
        sum += terms[firm][action];
        profits[firm] = (prices[firm][action] - cost[firm]) * terms[firm][action];
      }
      inverse = 1 / sum;
      for (int firm = 0; firm < played.length; firm++) {
        profits[firm] *= inverse;
      }
    }

    /**
     * The rivals' terms are added anew, since taking a large one from the total would lose them.
     */
    @Override
    public double[] alternatives(int firm) {
      for (int each = firms - 1; stale && each > 0; each--) {
        after[each - 1] = after[each] + terms[each][played[each]];
      }
      stale = false;
      double rivals = before[firm] + after[firm];
      double cost = costs[shock][firm];
      double[] price = prices[firm];
      double[] term = terms[firm];
      for (int action = 0; action < row.length; action++) {
        row[action] = (price[action] - cost) * term[action] / (term[action] + rivals);
      }
      row[played[firm]] = (price[played[firm]] - cost) * term[played[firm]] * inverse;
      return row;
    }
  }
}
