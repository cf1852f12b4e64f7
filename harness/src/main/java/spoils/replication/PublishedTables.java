package spoils.replication;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import spoils.market.Concept;
import spoils.market.Market;
import spoils.summary.Aggregate;
import spoils.summary.CellSummary;
import spoils.summary.Distance;
import spoils.summary.SeriesSummary;
import spoils.text.Numbers;

/** The six tables of Martin, Normann, Püplichhuisen and Werner, entry by entry. */
final class PublishedTables {
  private PublishedTables() {}

  /** Scores the series that the paper calls {@code study}. */
  static List<Score> score(String study, SeriesSummary series) {
    List<Score> scores = new ArrayList<>();
    for (CSVRecord row : rows("published-distances.csv", study)) {
      Concept concept = Concept.valueOf(row.get("concept").toUpperCase(Locale.ROOT));
      Aggregate outcome = Aggregate.valueOf(row.get("outcome").toUpperCase(Locale.ROOT));
      Distance distance = series.distance(concept, outcome);
      String subject =
          study + ": " + concept.label() + ", " + outcome.label().toLowerCase(Locale.ROOT);
      scores.add(
          level(subject, outcome, number(row, "distance"), distance.level().distance().value()));
      scores.add(
          normalized(
              subject,
              outcome,
              number(row, "normalized_distance_x1000"),
              1000 * distance.normalized().distance().value()));
    }
    List<CSVRecord> costs = rows("published-costs.csv", study);
    for (int i = 0; i < costs.size(); i++) {
      CellSummary cell = series.cells().get(i);
      Market market = cell.cell().market();
      String subject = study + ", costs " + cell.cell().costs() + ": ";
      scores.add(
          exact(
              subject + "Nash quantity 1",
              number(costs.get(i), "nash_1"),
              market.nash().quantity(0)));
      scores.add(
          exact(
              subject + "Nash quantity 2",
              number(costs.get(i), "nash_2"),
              market.nash().quantity(1)));
      scores.add(
          exact(
              subject + "Nash total",
              number(costs.get(i), "nash_total"),
              market.nash().totalQuantity()));
      scores.add(
          exact(
              subject + "monopoly total",
              number(costs.get(i), "monopoly_total"),
              market.joint().totalQuantity()));
    }
    return scores;
  }

  /** The tolerances are the sampling noise of two independent studies of 1,000 runs a cell. */
  private static Score level(String subject, Aggregate outcome, double published, double ours) {
    double tolerance =
        switch (outcome) {
          case TOTAL_QUANTITY -> 0.2;
          case PRODUCER_SURPLUS -> 3;
          case CONSUMER_SURPLUS, TOTAL_SURPLUS -> 6;
        };
    return new Score(
        subject,
        Numbers.fixed(published, 0),
        Numbers.fixed(ours, 0),
        "square roots within " + Numbers.exact(tolerance),
        Math.abs(Math.sqrt(ours) - Math.sqrt(published)) <= tolerance);
  }

  private static Score normalized(
      String subject, Aggregate outcome, double published, double ours) {
    double tolerance =
        switch (outcome) {
          case TOTAL_QUANTITY -> 0.25;
          case CONSUMER_SURPLUS -> 0.5;
          case PRODUCER_SURPLUS -> 0.1;
          case TOTAL_SURPLUS -> 0.2;
        };
    return new Score(
        subject + ", normalized",
        Numbers.fixed(published, 2),
        Numbers.fixed(ours, 2),
        "square roots within " + Numbers.exact(tolerance),
        Math.abs(Math.sqrt(ours) - Math.sqrt(published)) <= tolerance);
  }

  private static Score exact(String subject, double published, double ours) {
    return new Score(
        subject,
        Numbers.exact(published),
        Numbers.rounded(ours),
        "within 0.01",
        Math.abs(ours - published) <= 0.01);
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static List<CSVRecord> rows(String file, String study) {
    try (InputStream in = Objects.requireNonNull(PublishedTables.class.getResourceAsStream(file));
        CSVParser csv = CSVParser.parse(in, UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return csv.stream().filter(row -> row.get("study").equals(study)).toList();
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
