package spoils.stats;

import java.util.List;
import spoils.study.Study;

/**
 * All that a study's runs show.
 *
 * @param periods the periods of a run, across all cells
 * @param nanos the time of a run: the one figure here that differs between equal studies
 * @param capped the runs that stopped at the cap
 * @param lackingMeasures the runs that an earlier release stored, without some of our measures
 */
public record Summary(
    Study study,
    Detail detail,
    List<CellSummary> cells,
    List<SeriesSummary> series,
    Percentiles periods,
    Percentiles nanos,
    long capped,
    long lackingMeasures) {}
