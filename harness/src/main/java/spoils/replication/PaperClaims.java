package spoils.replication;

import static spoils.market.Concept.ALTERNATING_MONOPOLY;
import static spoils.market.Concept.EQUAL_RELATIVE_GAINS;
import static spoils.market.Concept.MONOPOLY;
import static spoils.market.Concept.NASH;
import static spoils.summary.Aggregate.CONSUMER_SURPLUS;
import static spoils.summary.Aggregate.PRODUCER_SURPLUS;
import static spoils.summary.Aggregate.TOTAL_QUANTITY;
import static spoils.summary.Aggregate.TOTAL_SURPLUS;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import spoils.market.Concept;
import spoils.outcome.DeviationRule;
import spoils.outcome.Measure;
import spoils.summary.Aggregate;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;
import spoils.summary.SeriesSummary;
import spoils.text.Numbers;

/** What the text of Martin, Normann, Püplichhuisen and Werner claims, with our reading of each. */
final class PaperClaims {
  /** Our reading of "close", "similar" and "robust". */
  private static final double CLOSE = 0.05;

  private final Claims claims = new Claims();
  private final Map<String, SeriesSummary> series;

  private PaperClaims(Map<String, SeriesSummary> series) {
    this.series = series;
  }

  /** Scores the claims on those of the paper's series that are given. */
  static List<Score> score(Map<String, SeriesSummary> series) {
    PaperClaims paper = new PaperClaims(series);
    paper.with("main", paper::quantities);
    paper.with("main", paper::profits);
    paper.with("main", paper::deviations);
    paper.with("no-memory", each -> paper.noMemory("ν = 21", each));
    paper.with("no-memory-baseline-beta", each -> paper.noMemory("baseline β", each));
    paper.with("alternative-costs", paper::alternativeCosts);
    paper.with(
        "main", main -> paper.with("high-exploration", high -> paper.exploration(main, high)));
    paper.with("main", main -> paper.with("alpha nu=21", fast -> paper.robust("21", main, fast)));
    paper.with(
        "high-exploration",
        high -> paper.with("alpha nu=100", fast -> paper.robust("100", high, fast)));
    return paper.claims.scores();
  }

  private void with(String name, Consumer<SeriesSummary> scorer) {
    Optional.ofNullable(series.get(name)).ifPresent(scorer);
  }

  private void quantities(SeriesSummary main) {
    List<CellSummary> cells = main.cells();
    claims.about("ν at the baseline β", 21, 0.5, cells.getFirst().cell().nu(0), Numbers::rounded);
    claims.about(
        "Total quantity, mean over cells",
        40,
        1,
        average(main, cell -> cell.mean(Measure.TOTAL_QUANTITY)),
        Numbers::rounded);
    below("Total quantity over Nash's", cells, TOTAL_QUANTITY, NASH);
    above(
        "Total quantity over the alternating monopoly's",
        cells,
        TOTAL_QUANTITY,
        ALTERNATING_MONOPOLY);
    above(
        "Total quantity over the monopoly's, first three cost pairs",
        cells.subList(0, 3),
        TOTAL_QUANTITY,
        MONOPOLY);
    below(
        "Total quantity over the monopoly's, last three cost pairs",
        cells.subList(4, 7),
        TOTAL_QUANTITY,
        MONOPOLY);
    below("Consumer surplus over Nash's", cells, CONSUMER_SURPLUS, NASH);
    above("Consumer surplus over the monopoly's", cells, CONSUMER_SURPLUS, MONOPOLY);
    for (Aggregate outcome : List.of(TOTAL_QUANTITY, PRODUCER_SURPLUS, TOTAL_SURPLUS)) {
      claims.rises(
          outcome.label() + " from the first cost pair to the last",
          "rises",
          cells.getFirst().of(outcome),
          cells.getLast().of(outcome),
          Numbers::plain);
    }
    nearest(main, TOTAL_QUANTITY, MONOPOLY);
  }

  private void profits(SeriesSummary main) {
    List<CellSummary> cells = main.cells();
    for (Map.Entry<Concept, Integer> bound :
        List.of(Map.entry(NASH, 1152), Map.entry(MONOPOLY, 1296))) {
      double ours = cells.getFirst().prediction(bound.getKey()).trade().producerSurplus();
      claims.about(
          bound.getKey().label() + " profits at equal costs",
          bound.getValue(),
          0.5,
          ours,
          Numbers::plain);
    }
    claims.about(
        "Total profits at equal costs",
        1275,
        12.75,
        cells.getFirst().of(PRODUCER_SURPLUS).value(),
        Numbers::plain);
    claims.about(
        "Total profits at costs 1/37",
        1800,
        18,
        cells.getLast().of(PRODUCER_SURPLUS).value(),
        Numbers::plain);
    above(
        "Total profits over Nash's, all but the last cost pair",
        cells.subList(0, 6),
        PRODUCER_SURPLUS,
        NASH);
    below("Total profits over the monopoly's", cells, PRODUCER_SURPLUS, MONOPOLY);
    nearest(main, PRODUCER_SURPLUS, EQUAL_RELATIVE_GAINS);
    claims.inEvery(
        "Each firm's profit over its Nash profit, the lesser",
        "above 1",
        cells,
        cell ->
            lesser(
                cell, cell.cell().market().nash().profit(0), cell.cell().market().nash().profit(1)),
        Numbers::plain,
        "above 1",
        ratio -> ratio > 1);
    claims.inEvery(
        "Each firm's profit over its min-max profit, the lesser",
        "more than 2",
        cells,
        cell ->
            lesser(
                cell,
                cell.cell().market().frontier().orElseThrow().minMax(0),
                cell.cell().market().frontier().orElseThrow().minMax(1)),
        Numbers::plain,
        "above 2",
        ratio -> ratio > 2);
    nearFrontier("Gap to the Pareto frontier", cells);
  }

  private void deviations(SeriesSummary main) {
    List<CellSummary> cells = main.cells();
    claims.inEvery(
        "Runs in which neither firm gains from deviating",
        "more than 60 %",
        cells,
        cell -> cell.mean(Measure.noneDeviates(DeviationRule.BEST_RESPONSE)),
        Numbers::percent,
        "above 60 %",
        share -> share > 0.6);
    claims.inEvery(
        "Runs in which both gain",
        "rare",
        cells,
        cell -> cell.mean(Measure.severalDeviate(DeviationRule.BEST_RESPONSE)),
        Numbers::percent,
        "below 10 %",
        share -> share < 0.1);
    claims.about(
        "Runs in which only firm 1 gains, mean over cells",
        0.15,
        CLOSE,
        average(main, cell -> cell.mean(Measure.onlyDeviator(0, DeviationRule.BEST_RESPONSE))),
        Numbers::percent);
    claims.rises(
        "Runs in which neither gains, from the first cost pair to the last",
        "rises",
        cells.getFirst().of(Measure.noneDeviates(DeviationRule.BEST_RESPONSE)),
        cells.getLast().of(Measure.noneDeviates(DeviationRule.BEST_RESPONSE)),
        Numbers::percent);
    claims.inEvery(
        "Runs in which neither gains, Q-value rule less best-response rule",
        "similar",
        cells,
        cell ->
            cell.mean(Measure.noneDeviates(DeviationRule.Q_VALUE))
                - cell.mean(Measure.noneDeviates(DeviationRule.BEST_RESPONSE)),
        Numbers::percent,
        "within 10 points",
        difference -> Math.abs(difference) <= 0.1);
    claims.about(
        "Extra total quantity where neither gains, best-response rule",
        0.5,
        0.25,
        average(
            main,
            cell ->
                cell.mean(Measure.quantityWhereNoneDeviates(DeviationRule.BEST_RESPONSE))
                    - cell.mean(Measure.quantityWhereSomeDeviate(DeviationRule.BEST_RESPONSE))),
        x -> Numbers.fixed(x, 2));
    claims.about(
        "Extra total quantity where neither gains, Q-value rule",
        0.5,
        0.25,
        average(
            main,
            cell ->
                cell.mean(Measure.quantityWhereNoneDeviates(DeviationRule.Q_VALUE))
                    - cell.mean(Measure.quantityWhereSomeDeviate(DeviationRule.Q_VALUE))),
        x -> Numbers.fixed(x, 2));
  }

  private void noMemory(String exploration, SeriesSummary memoryless) {
    claims.inEvery(
        "No memory, " + exploration + ": total quantity over Nash's",
        "very close to 1",
        memoryless.cells(),
        cell -> ratio(cell, TOTAL_QUANTITY, NASH),
        Numbers::plain,
        "within 5 %",
        ratio -> Math.abs(ratio - 1) <= CLOSE);
    claims.inEvery(
        "No memory, " + exploration + ": gap to the Pareto frontier",
        "well below it",
        memoryless.cells(),
        CellSummary::frontierGap,
        Numbers::percent,
        "above 5 %",
        gap -> gap > CLOSE);
  }

  private void alternativeCosts(SeriesSummary alternative) {
    below(
        "Alternative costs: total quantity over Nash's", alternative.cells(), TOTAL_QUANTITY, NASH);
    nearFrontier("Alternative costs: gap to the Pareto frontier", alternative.cells());
  }

  private void exploration(SeriesSummary main, SeriesSummary high) {
    claims.rises(
        "Rise of total quantity with asymmetry, at ν = 21 and 100",
        "slightly stronger",
        rise(main),
        rise(high),
        x -> Numbers.fixed(x, 2));
    claims.rises(
        "Runs in which neither gains, at ν = 21 and 100",
        "even more",
        neither(main),
        neither(high),
        Numbers::percent);
  }

  private void robust(String nu, SeriesSummary slow, SeriesSummary fast) {
    claims.inEvery(
        "Total quantity at α = 0.2 over that at 0.15, ν = " + nu,
        "robust",
        fast.cells(),
        cell ->
            cell.mean(Measure.TOTAL_QUANTITY)
                / slow.cells().get(fast.cells().indexOf(cell)).mean(Measure.TOTAL_QUANTITY),
        Numbers::plain,
        "within 5 %",
        ratio -> Math.abs(ratio - 1) <= CLOSE);
  }

  private void nearFrontier(String subject, List<CellSummary> cells) {
    claims.inEvery(
        subject,
        "close to it",
        cells,
        CellSummary::frontierGap,
        Numbers::percent,
        "at most 5 %",
        gap -> gap <= CLOSE);
  }

  private void above(String subject, List<CellSummary> cells, Aggregate outcome, Concept concept) {
    claims.inEvery(
        subject,
        "above 1",
        cells,
        cell -> ratio(cell, outcome, concept),
        Numbers::plain,
        "above 1",
        ratio -> ratio > 1);
  }

  private void below(String subject, List<CellSummary> cells, Aggregate outcome, Concept concept) {
    claims.inEvery(
        subject,
        "below 1",
        cells,
        cell -> ratio(cell, outcome, concept),
        Numbers::plain,
        "below 1",
        ratio -> ratio < 1);
  }

  private void nearest(SeriesSummary main, Aggregate outcome, Concept published) {
    Concept ours =
        main.concepts().stream()
            .min(
                Comparator.comparingDouble(
                    each -> main.distance(each, outcome).level().distance().value()))
            .orElseThrow();
    claims.add(
        outcome.label() + ": nearest concept",
        published.label(),
        ours.label(),
        "the same",
        ours == published);
  }

  private static double ratio(CellSummary cell, Aggregate outcome, Concept concept) {
    return cell.of(outcome).value() / outcome.of(cell.prediction(concept).trade());
  }

  private static double lesser(CellSummary cell, double first, double second) {
    return Math.min(cell.mean(Measure.profit(0)) / first, cell.mean(Measure.profit(1)) / second);
  }

  private static double average(SeriesSummary series, ToDoubleFunction<CellSummary> value) {
    return series.cells().stream().mapToDouble(value).average().orElseThrow();
  }

  private static Estimate rise(SeriesSummary series) {
    Estimate first = series.cells().getFirst().of(TOTAL_QUANTITY);
    Estimate last = series.cells().getLast().of(TOTAL_QUANTITY);
    return new Estimate(
        last.value() - first.value(), Math.hypot(first.se(), last.se()), Double.NaN, Double.NaN);
  }

  private static Estimate neither(SeriesSummary series) {
    double variance =
        average(
            series,
            cell -> Math.pow(cell.of(Measure.noneDeviates(DeviationRule.BEST_RESPONSE)).se(), 2));
    return new Estimate(
        average(series, cell -> cell.mean(Measure.noneDeviates(DeviationRule.BEST_RESPONSE))),
        Math.sqrt(variance / series.cells().size()),
        Double.NaN,
        Double.NaN);
  }
}
