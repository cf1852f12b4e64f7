package spoils.diagnostics;

import java.util.Optional;
import spoils.kernel.Agent;
import spoils.kernel.Rematch;
import spoils.outcome.Measure;
import spoils.study.Cell;
import spoils.summary.CellSummary;
import spoils.text.Numbers;

/** Whether firms explore enough, and have done so when a run ends. */
final class ExplorationChecks {
  /** About the tries of each entry of Q in the baselines of Martin et al. and Calvano et al. */
  private static final double USUAL_TRIES = 70;

  /** A firm still explores while ε, or its temperature over its monopoly profit, is above this. */
  private static final double STILL_EXPLORING = 0.1;

  /** Boltzmann play is greedy once the temperature is this share of a firm's monopoly profit. */
  private static final double COLD = 1e-4;

  private ExplorationChecks() {}

  /** Whether a firm explores in fewer periods than its Q has entries to learn one by one. */
  static Optional<Finding> amount(Cell cell) {
    double states = cell.size().states();
    for (int firm = 0; firm < cell.market().firms(); firm++) {
      Agent agent = cell.learning().agent(firm);
      double entries = states * (agent.updatesAll() ? 1 : cell.market().actions(firm));
      double timesBeta =
          agent.boltzmann() ? StrictMath.log(intensity(cell, agent, 0) / COLD) : agent.epsilon();
      double periods = timesBeta / agent.learner().beta();
      if (periods > 0 && periods < entries) {
        return Optional.of(
            new Finding(
                Finding.Kind.LITTLE_EXPLORATION,
                "firm %s explores in about %s, too few to try each of its %s %s once; try beta = %s, which takes longer, or %s"
                    .formatted(
                        firm + 1,
                        Numbers.count(Math.round(periods), "period"),
                        Numbers.fixed(entries, 0),
                        agent.updatesAll() ? "states" : "Q-values",
                        Numbers.rounded(timesBeta / (USUAL_TRIES * entries)),
                        cell.size().advice())));
      }
    }
    return Optional.empty();
  }

  /** Whether the horizon or the cap comes while a firm still explores. */
  static Optional<Finding> atLastPeriod(Cell cell) {
    double last = (double) cell.learning().maxPeriods();
    String key = cell.learning().fixedHorizon() ? "horizon" : "max_periods";
    return exploring(cell, last)
        .map(
            state ->
                new Finding(
                    Finding.Kind.ENDS_EXPLORING,
                    "every run ends by period %s, when %s; raise %s or beta"
                        .formatted(Numbers.fixed(last, 0), state, key)));
  }

  /** Whether a quarter of the runs or more met the stopping rule while a firm still explored. */
  static Optional<Finding> atConvergence(CellSummary summary) {
    Cell cell = summary.cell();
    // The periods of a rematch are not those of one schedule of exploration.
    if (cell.learning().rematch() != Rematch.NONE || atLastPeriod(cell).isPresent()) {
      return Optional.empty();
    }
    double quartile = summary.spread(Measure.PERIODS).p25();
    return exploring(cell, quartile)
        .map(
            state ->
                new Finding(
                    Finding.Kind.STOPS_EXPLORING,
                    "a quarter of the runs stop by period %s, when %s; raise stable_periods, or set a horizon"
                        .formatted(Numbers.fixed(quartile, 0), state)));
  }

  /** How the first firm that still explores in a period does so. */
  private static Optional<String> exploring(Cell cell, double period) {
    for (int firm = 0; firm < cell.market().firms(); firm++) {
      Agent agent = cell.learning().agent(firm);
      double intensity = intensity(cell, agent, period);
      if (intensity > STILL_EXPLORING) {
        String words =
            agent.boltzmann()
                ? "'s temperature is still "
                    + Numbers.percent(intensity)
                    + " of a firm's monopoly profit"
                : " still explores " + Numbers.percent(intensity) + " of the time";
        return Optional.of("firm " + (firm + 1) + words);
      }
    }
    return Optional.empty();
  }

  /** The ε of a period, or its temperature over a firm's monopoly profit; NaN if that is none. */
  private static double intensity(Cell cell, Agent agent, double period) {
    double decay = StrictMath.exp(-agent.learner().beta() * period);
    if (!agent.boltzmann()) {
      return agent.epsilon() * decay;
    }
    double profit = cell.market().joint().producerSurplus() / cell.market().firms();
    return profit > 0 ? agent.temperature() * decay / profit : Double.NaN;
  }
}
