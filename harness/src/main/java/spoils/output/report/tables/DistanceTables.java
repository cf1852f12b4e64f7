package spoils.output.report.tables;

import java.io.IOException;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import spoils.market.Concept;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.document.Columns;
import spoils.output.document.Page;
import spoils.output.document.Table;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Ids;
import spoils.stats.Distance;
import spoils.stats.SeriesSummary;
import spoils.text.Numbers;

/** One of the paper's two distance tables for a series, and what the bootstrap adds to it. */
public final class DistanceTables {

  private final SeriesSummary series;
  private final List<Measure> outcomes;
  private final boolean normalized;
  private final double scale;
  private final DoubleFunction<String> format;

  DistanceTables(SeriesSummary series, boolean normalized) {
    this.series = series;
    Market market = series.cells().getFirst().cell().market();
    outcomes =
        Cells.outcomes(series.cells()).stream().map(each -> asPublished(each, market)).toList();
    this.normalized = normalized;
    scale = normalized ? 1000 : 1;
    // The paper's whole numbers suit its market; in a smaller one they would all be 0.
    boolean large = series.cells().getFirst().of(Measures.TOTAL_SURPLUS).value() >= 500;
    format =
        normalized ? x -> Numbers.fixed(x, 2) : large ? x -> Numbers.fixed(x, 0) : Numbers::plain;
  }

  /** An outcome as Martin et al. read it, where a market has that reading. */
  private static Measure asPublished(Measure outcome, Market market) {
    return Measures.named(outcome.key() + "_at_mean")
        .filter(each -> each.appliesTo(market))
        .orElse(outcome);
  }

  /** Normalized distances compare cells, so they need a symmetric one. */
  public static void write(SeriesSummary series, Page page) throws IOException {
    new DistanceTables(series, false).write(page);
    if (series.symmetric().isPresent()) {
      new DistanceTables(series, true).write(page);
    } else {
      page.paragraph(
          "Comparative statics and normalized distances are undefined: no cell has equal costs.");
    }
  }

  /** A ranking needs several runs, and more than Nash and monopoly to rank. */
  private void write(Page page) throws IOException {
    List<Distance> shown =
        series.distances().stream().filter(each -> outcomes.contains(each.outcome())).toList();
    String undefined =
        shown.stream()
            .filter(each -> Double.isNaN(each.level().distance().value()))
            .map(each -> each.concept().label() + " is " + each.note() + ".")
            .distinct()
            .collect(Collectors.joining(" "));
    page.table(table("", "", fit -> format.apply(scale * fit.distance().value()), undefined));
    if (series.cells().getFirst().runs() == 1 || series.concepts().size() <= 2) {
      return;
    }
    page.foldedTable(
        table(
            "-intervals",
            ", with 95 % intervals",
            fit -> fit.distance().times(scale).text(format),
            "Percentile intervals from 1,000 seeded resamples of each cell's runs."));
    if (shown.stream().anyMatch(each -> Double.isFinite(each.fit(normalized).shareBest()))) {
      page.foldedTable(
          table(
              "-best-fit",
              ": share of resamples in which each concept fits best",
              fit -> Numbers.percent(fit.shareBest()),
              "Concepts that predict the same share a win."));
    }
  }

  private Table table(String id, String title, Function<Distance.Fit, String> entry, String note) {
    Columns<Concept> columns = new Columns<Concept>().add("Concept", Concept::label);
    outcomes.forEach(
        outcome ->
            columns.add(
                outcome.heading(),
                concept -> entry.apply(series.distance(concept, outcome).fit(normalized))));
    String atMean = " Consumer surplus is that at a cell's mean quantity, as in Martin et al.";
    return columns.table(
        Ids.of(series) + (normalized ? "-normalized-distances" : "-distances") + id,
        "Average squared %s%s (%s)"
            .formatted(
                normalized ? "normalized distances × 1,000" : "distances", title, series.name()),
        series.concepts(),
        note + (outcomes.contains(Measures.CONSUMER_SURPLUS_AT_MEAN) ? atMean : ""));
  }
}
