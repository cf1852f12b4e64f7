package spoils.study;

import java.util.List;
import spoils.kernel.Algorithm;
import spoils.kernel.Exploration;
import spoils.kernel.Views;
import spoils.kernel.algorithm.QLearning;
import spoils.market.Market;

/**
 * How one learning firm explores. Warnings and forecasts both go by it.
 *
 * @param profit a firm's share of the monopoly profit, against which a temperature is hot or cold
 * @param moving the share of the periods in which it moves
 * @param entries what it must try one by one: its values, or their rows if it updates all actions
 * @param rarest how often it meets the rarest shocks that it sees, over how often it would if all
 *     were equally likely
 */
public record Explorer(
    int firm, Algorithm algorithm, double profit, double moving, double entries, double rarest) {
  /** A firm still explores while its {@link #intensity} is above this. */
  public static final double STILL_EXPLORING = 0.1;

  /** Policies settle once ε has fallen to e to the minus this. */
  private static final double SETTLED_DECAYS = 7.2;

  /** Boltzmann play is greedy once the temperature is this share of a firm's profit. */
  private static final double COLD = 1e-4;

  /** That of each firm of a cell that learns. */
  public static List<Explorer> of(Cell cell) {
    Market market = cell.market();
    double profit = market.monopoly().profitScale() / market.firms();
    Views views = cell.views();
    return cell.learning().learners().stream()
        .map(
            firm -> {
              Algorithm algorithm = cell.learning().agents().get(firm).algorithm();
              return new Explorer(
                  firm,
                  algorithm,
                  profit > 0 ? profit : 1,
                  1.0 / views.states().turns(),
                  views.count(firm) * (updatesAll(algorithm) ? 1 : market.actions(firm)),
                  StrictMath.pow(market.chances().leastWeight(), views.sight(firm).shocks()));
            })
        .toList();
  }

  public static boolean updatesAll(Algorithm algorithm) {
    return algorithm instanceof QLearning q && q.update() == QLearning.Update.ALL;
  }

  /** The periods of exploring that try each entry once, even under the rarest shock. */
  public double oneTry() {
    return entries / rarest;
  }

  public Exploration exploration() {
    return algorithm.exploration();
  }

  /** The ε of a period, apart from any floor; or its temperature over the firm's profit. */
  public double intensity(double period) {
    double initial = isBoltzmann() ? exploration().temperature() / profit : exploration().epsilon();
    return initial * StrictMath.exp(-beta() * period);
  }

  /** Whether the firm never stops exploring. */
  public boolean lasts() {
    return exploration().floor() > 0 || (beta() == 0 && intensity(0) > 0);
  }

  /** Whether its exploration is on its way down in a period. */
  public boolean falls(double period) {
    return beta() > 0 && intensity(period) > exploration().floor();
  }

  /** The period by which exploration has stopped moving the policies, which may be never. */
  public double end() {
    return lasts() ? Double.POSITIVE_INFINITY : faded();
  }

  /** The period by which the part of its exploration that fades has done so. */
  public double faded() {
    double decays =
        isBoltzmann()
            ? StrictMath.log(intensity(0) / COLD)
            : SETTLED_DECAYS + StrictMath.log(intensity(0));
    return decays > 0 ? decays / beta() : 0;
  }

  /** About how many of its moves the firm spends exploring, if a run has {@code most} periods. */
  public double periods(double most) {
    if (isBoltzmann()) {
      return moving * (lasts() ? most : end());
    }
    double decaying = beta() == 0 ? intensity(0) * most : intensity(0) / beta();
    return moving * Math.max(decaying, exploration().floor() * most);
  }

  /** The β at which the fading part of its exploration would take so many periods. */
  public double betaFor(double periods) {
    return periods(0) * beta() / periods;
  }

  public boolean isBoltzmann() {
    return exploration().isBoltzmann();
  }

  public double beta() {
    return exploration().beta();
  }
}
