package spoils.diagnostics;

import java.util.List;
import java.util.Optional;
import spoils.kernel.Rematch;
import spoils.learning.LearningKeys;
import spoils.measure.Measures;
import spoils.stats.CellSummary;
import spoils.study.Cell;
import spoils.study.Explorer;
import spoils.text.Numbers;

/** Whether firms explore enough, and have done so when a run ends. */
final class ExplorationChecks {
  /** About the tries of each entry of Q in the baselines of Martin et al. and Calvano et al. */
  private static final double USUAL_TRIES = 70;

  private final Cell cell;
  private final List<Explorer> firms;

  ExplorationChecks(Cell cell) {
    this.cell = cell;
    firms = Explorer.of(cell);
  }

  /** Whether a firm explores in fewer periods than its Q has entries to learn one by one. */
  Optional<Artefact> amount() {
    for (Explorer firm : firms) {
      double periods = firm.periods((double) cell.learning().maxPeriods());
      if (measurable(firm) && periods > 0 && periods < firm.oneTry()) {
        return Optional.of(
            new Artefact(
                Artefact.Kind.LITTLE_EXPLORATION,
                "firm %s explores in about %s, too few to try each of its %s %s once%s; try %s, which takes longer, or %s"
                    .formatted(
                        firm.firm() + 1,
                        Numbers.count(Math.round(periods), "period"),
                        Numbers.fixed(firm.entries(), 0),
                        Explorer.updatesAll(firm.algorithm())
                            ? "states"
                            : firm.algorithm().hasPolicy() ? "Q-values" : "actions",
                        firm.rarest() < 1 ? " where the shock is rare" : "",
                        firm.lasts()
                            ? "a longer horizon"
                            : "beta = "
                                + Numbers.rounded(firm.betaFor(USUAL_TRIES * firm.oneTry())),
                        cell.advice())));
      }
    }
    return Optional.empty();
  }

  /** Whether a firm never stops exploring, while runs wait for the policies to stand still. */
  Optional<Artefact> neverEnds() {
    return firms.stream()
        .filter(firm -> firm.lasts() && !cell.learning().fixedHorizon())
        .findFirst()
        .map(
            firm ->
                new Artefact(
                    Artefact.Kind.NEVER_STOPS_EXPLORING,
                    "firm %s never stops exploring, so runs may never settle and play on to max_periods, which can take hours; set a horizon, and average_last for outcomes that include the exploration"
                        .formatted(firm.firm() + 1)));
  }

  /** Whether the horizon or the cap comes while a firm still explores. */
  Optional<Artefact> atLastPeriod() {
    double last = (double) cell.learning().maxPeriods();
    String key =
        (cell.learning().fixedHorizon() ? LearningKeys.HORIZON : LearningKeys.MAX_PERIODS).name();
    return exploring(last)
        .map(
            state ->
                new Artefact(
                    Artefact.Kind.ENDS_EXPLORING,
                    "every run ends by period %s, when %s; raise %s or beta"
                        .formatted(Numbers.fixed(last, 0), state, key)));
  }

  /** Whether a quarter of the runs or more met the stopping rule while a firm still explored. */
  Optional<Artefact> atConvergence(CellSummary summary) {
    // The periods of a rematch are not those of one schedule of exploration.
    if (cell.learning().rematch() != Rematch.NONE || atLastPeriod().isPresent()) {
      return Optional.empty();
    }
    double quartile = summary.spread(Measures.PERIODS).p25();
    return exploring(quartile)
        .map(
            state ->
                new Artefact(
                    Artefact.Kind.STOPS_EXPLORING,
                    "a quarter of the runs stop by period %s, when %s; raise stable_periods, or set a horizon"
                        .formatted(Numbers.fixed(quartile, 0), state)));
  }

  /**
   * How the first firm that still explores in a period does so. What is meant to last does not
   * count.
   */
  private Optional<String> exploring(double period) {
    for (Explorer firm : firms) {
      double intensity = firm.intensity(period);
      if (measurable(firm) && firm.falls(period) && intensity > Explorer.STILL_EXPLORING) {
        String words =
            firm.isBoltzmann()
                ? "'s temperature is still "
                    + Numbers.percent(intensity)
                    + " of a firm's monopoly profit"
                : " still explores " + Numbers.percent(intensity) + " of the time";
        return Optional.of("firm " + (firm.firm() + 1) + words);
      }
    }
    return Optional.empty();
  }

  /** A temperature says nothing where there is no monopoly profit to set it against. */
  private boolean measurable(Explorer firm) {
    return !firm.isBoltzmann() || cell.market().monopoly().producerSurplus() > 0;
  }
}
