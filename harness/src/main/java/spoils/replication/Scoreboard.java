package spoils.replication;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.stats.Summary;
import spoils.study.Study;
import spoils.study.toml.BuiltInStudies;
import spoils.text.Names;
import spoils.text.Numbers;

/**
 * Our results beside the published ones. A cell counts as published by its parameters and not by
 * its name, so an edited copy of a built-in study is not scored.
 *
 * @param runs our runs of each cell
 */
public record Scoreboard(List<Score> scores, int runs) {
  public static Scoreboard of(Summary summary) {
    return of(new PublishedCells(summary), claims(summary.study()), summary.study().runs());
  }

  /** Parses the built-in studies that the scoreboard of {@code study} will consult. */
  public static void warmUp(Study study) {
    claims(study).forEach(claim -> BuiltInStudies.parsed(claim.text(Column.STUDY)));
  }

  private static List<Claim> claims(Study study) {
    return Paper.all().stream()
        .filter(paper -> paper.mayOverlap(study))
        .flatMap(paper -> paper.claims().stream())
        .filter(claim -> BuiltInStudies.mayHave(claim.text(Column.STUDY), study.type()))
        .toList();
  }

  static Scoreboard of(PublishedCells cells, List<Claim> claims, int runs) {
    List<Score> scores = new ArrayList<>();
    for (Claim claim : claims) {
      try {
        cells
            .evidence(claim)
            .map(claim.choice(Column.RULE, Rule.class)::score)
            .ifPresent(scores::add);
      } catch (IllegalArgumentException mistake) {
        throw new IllegalStateException(
            "%s/%s, row \"%s\": %s"
                .formatted(
                    claim.paper().folder(),
                    claim.kind().file(),
                    claim.text(Column.SUBJECT, ""),
                    mistake.getMessage()),
            mistake);
      }
    }
    return new Scoreboard(List.copyOf(scores), runs);
  }

  public boolean isEmpty() {
    return scores.isEmpty();
  }

  /** The papers that have a row. */
  public List<Paper> papers() {
    return scores.stream().map(Score::paper).distinct().toList();
  }

  /** The rows of one kind that test the simulation. */
  public List<Score> simulated(Score.Kind kind) {
    return scores.stream().filter(score -> !score.closedForm() && score.kind() == kind).toList();
  }

  /** The rows that would hold even if learning were broken. */
  public List<Score> closedForm() {
    return scores.stream().filter(Score::closedForm).toList();
  }

  /** The counts of each paper, in lines for a terminal. */
  public String verdict() {
    List<String> lines = new ArrayList<>();
    for (Paper paper : papers()) {
      lines.add("Against " + paper.name() + ":");
      counts(paper).forEach(count -> lines.add("  " + count));
    }
    advice().ifPresent(lines::add);
    return String.join("\n", lines);
  }

  /** A paper's counts, with simulated figures apart from closed-form ones. */
  public List<String> counts(Paper paper) {
    List<String> counts = new ArrayList<>();
    count(paper, "simulated table entries", simulated(Score.Kind.ENTRY)).ifPresent(counts::add);
    count(paper, "simulated claims", simulated(Score.Kind.CLAIM)).ifPresent(counts::add);
    count(paper, "closed-form figures", closedForm()).ifPresent(counts::add);
    long secondHand =
        scores.stream()
            .filter(score -> score.paper().equals(paper) && !score.secondHand().isEmpty())
            .count();
    if (secondHand > 0) {
      counts.add("the published figure is second-hand in " + Numbers.count(secondHand, "row"));
    }
    return counts;
  }

  /** What an inconclusive verdict means, if there is one. */
  public Optional<String> advice() {
    return scores.stream().anyMatch(score -> score.verdict() == Verdict.INCONCLUSIVE)
        ? Optional.of(
            "Inconclusive: too close or too noisy to tell from "
                + Numbers.count(runs, "run")
                + " a cell.")
        : Optional.empty();
  }

  public void writeCsv(Outputs outputs) throws IOException {
    new Csv<Score>()
        .column("subject", Score::subject)
        .column("published", score -> new Csv.Trusted(score.published()))
        .column("ours", score -> new Csv.Trusted(score.ours()))
        .column("rule", Score::rule)
        .column("verdict", score -> score.verdict().word())
        .column("paper", score -> score.paper().name())
        .column("source", Score::source)
        .column("kind", score -> Names.word(score.kind()))
        .column("closed_form", Score::closedForm)
        .column("second_hand", Score::secondHand)
        .column("note", Score::note)
        .write(outputs, "scoreboard.csv", scores.stream());
  }

  private static Optional<String> count(Paper paper, String noun, List<Score> scores) {
    List<Verdict> verdicts =
        scores.stream().filter(score -> score.paper().equals(paper)).map(Score::verdict).toList();
    if (verdicts.isEmpty()) {
      return Optional.empty();
    }
    int differing = Collections.frequency(verdicts, Verdict.DIFFERS);
    int inconclusive = Collections.frequency(verdicts, Verdict.INCONCLUSIVE);
    if (inconclusive == verdicts.size()) {
      return Optional.of(inconclusive + " " + noun + " are inconclusive");
    }
    return Optional.of(
        "%s of %s %s agree"
                .formatted(Collections.frequency(verdicts, Verdict.AGREES), verdicts.size(), noun)
            + (differing == 0 ? "" : ", " + differing + (differing == 1 ? " differs" : " differ"))
            + (inconclusive == 0 ? "" : ", " + inconclusive + " inconclusive"));
  }
}
