package spoils.output.report;

import spoils.diagnostics.Artefacts;
import spoils.output.report.findings.Findings;
import spoils.replication.Scoreboard;
import spoils.stats.Summary;

/** A summary with all that is read from it, worked out once for the terminal and the report. */
public record Results(Summary summary, Artefacts artefacts, Scoreboard board, Findings findings) {
  /** Takes the artefacts that the study's settings show. */
  public static Results of(Summary summary, Artefacts inSettings) {
    return new Results(
        summary, inSettings.with(summary), Scoreboard.of(summary), new Findings(summary));
  }
}
