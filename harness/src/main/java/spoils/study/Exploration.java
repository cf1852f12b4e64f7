package spoils.study;

import java.util.List;
import spoils.kernel.Agent;

/**
 * How one firm's exploration dies down. Warnings and forecasts both go by it.
 *
 * @param profit a firm's share of the monopoly profit, against which a temperature is hot or cold
 */
public record Exploration(Agent agent, double profit) {
  /** Policies settle once ε has fallen to e to the minus this. */
  private static final double SETTLED_DECAYS = 7.2;

  /** Boltzmann play is greedy once the temperature is this share of a firm's profit. */
  private static final double COLD = 1e-4;

  /** That of each firm of a cell. */
  public static List<Exploration> of(Cell cell) {
    double profit = cell.market().joint().profitScale() / cell.market().firms();
    return cell.learning().agents().stream()
        .map(agent -> new Exploration(agent, profit > 0 ? profit : 1))
        .toList();
  }

  /** The ε of a period, or its temperature over the firm's profit. */
  public double intensity(double period) {
    double initial = agent.boltzmann() ? agent.temperature() / profit : agent.epsilon();
    return initial * StrictMath.exp(-beta() * period);
  }

  /** The period by which exploration has stopped moving the policies. */
  public double end() {
    double decays =
        agent.boltzmann()
            ? StrictMath.log(intensity(0) / COLD)
            : SETTLED_DECAYS + StrictMath.log(intensity(0));
    return Math.max(0, decays) / beta();
  }

  /** About how many periods the firm spends exploring, in all. */
  public double periods() {
    return agent.boltzmann() ? end() : agent.epsilon() / beta();
  }

  /** The β at which it would spend so many periods exploring. */
  public double betaFor(double periods) {
    return periods() * beta() / periods;
  }

  private double beta() {
    return agent.learner().beta();
  }
}
