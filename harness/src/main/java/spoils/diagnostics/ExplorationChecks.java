package spoils.diagnostics;

import java.util.List;
import java.util.Optional;
import spoils.kernel.Agent;
import spoils.kernel.Rematch;
import spoils.outcome.Measure;
import spoils.study.Cell;
import spoils.study.Exploration;
import spoils.summary.CellSummary;
import spoils.text.Numbers;

/** Whether firms explore enough, and have done so when a run ends. */
final class ExplorationChecks {
  /** About the tries of each entry of Q in the baselines of Martin et al. and Calvano et al. */
  private static final double USUAL_TRIES = 70;

  /** A firm still explores while ε, or its temperature over its monopoly profit, is above this. */
  private static final double STILL_EXPLORING = 0.1;

  private ExplorationChecks() {}

  /** Whether a firm explores in fewer periods than its Q has entries to learn one by one. */
  static Optional<Finding> amount(Cell cell) {
    double states = cell.size().states();
    List<Exploration> firms = Exploration.of(cell);
    for (int firm = 0; firm < firms.size(); firm++) {
      Agent agent = firms.get(firm).agent();
      double entries = states * (agent.updatesAll() ? 1 : cell.market().actions(firm));
      double periods = firms.get(firm).periods();
      if (measurable(cell, agent) && periods > 0 && periods < entries) {
        return Optional.of(
            new Finding(
                Finding.Kind.LITTLE_EXPLORATION,
                "firm %s explores in about %s, too few to try each of its %s %s once; try beta = %s, which takes longer, or %s"
                    .formatted(
                        firm + 1,
                        Numbers.count(Math.round(periods), "period"),
                        Numbers.fixed(entries, 0),
                        agent.updatesAll() ? "states" : "Q-values",
                        Numbers.rounded(firms.get(firm).betaFor(USUAL_TRIES * entries)),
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
    List<Exploration> firms = Exploration.of(cell);
    for (int firm = 0; firm < firms.size(); firm++) {
      Agent agent = firms.get(firm).agent();
      double intensity = firms.get(firm).intensity(period);
      if (measurable(cell, agent) && intensity > STILL_EXPLORING) {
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

  /** A temperature says nothing where there is no monopoly profit to set it against. */
  private static boolean measurable(Cell cell, Agent agent) {
    return !agent.boltzmann() || cell.market().joint().producerSurplus() > 0;
  }
}
