package spoils.output.report.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.diagnostics.ExplorationShift;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.document.Statement;
import spoils.output.document.Terminal;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Change;
import spoils.output.report.cells.Combinations;
import spoils.output.report.cells.Headline;
import spoils.output.report.cells.Ids;
import spoils.output.report.cells.Labels;
import spoils.output.report.tables.Overview;
import spoils.stats.CellSummary;
import spoils.stats.Estimate;
import spoils.stats.SeriesSummary;
import spoils.stats.Summary;
import spoils.study.LoneParts;
import spoils.study.SweptKeys;
import spoils.text.Names;
import spoils.text.Numbers;
import spoils.threads.Threads;

/** The sentences that open a report, and that the terminal prints: what came out. */
public final class Findings {
  private static final int MAX_CELLS_PRINTED = 60;

  /** The runs that a study needs are given for an interval of Δ that reaches this far. */
  private static final double PRECISION = 0.01;

  private final Summary summary;
  private final CellGroup all;
  private final List<Statement> main;

  public Findings(Summary summary) {
    this.summary = summary;
    all = CellGroup.of(summary);
    main = find();
  }

  /** The cells that they are about: all of the study. */
  public CellGroup cells() {
    return all;
  }

  /** The findings and one table of means, for a terminal. */
  public String text() {
    return Stream.concat(main().stream().map(Statement::text), Stream.of(key()))
            .filter(paragraph -> !paragraph.isEmpty())
            .map(paragraph -> Terminal.wrap(paragraph) + "\n\n")
            .collect(Collectors.joining())
        + Terminal.fitted(Overview.of(all, MAX_CELLS_PRINTED), all.headings().size() + 2);
  }

  /** The effect of each swept key, and whether the firms punish. */
  public List<Statement> main() {
    return main;
  }

  private List<Statement> find() {
    List<Statement> findings = new ArrayList<>();
    Map<String, List<SeriesSummary>> parts =
        SweptKeys.group(summary.series(), series -> series.series().part());
    if (all.cells().size() == 1) {
      findings.add(levels(all.cells().getFirst()));
    } else if (parts.size() == 1) {
      findings.addAll(effects(all, summary.series()));
    } else {
      LoneParts lone = LoneParts.of(summary.study());
      // What a rule changes matters more than the levels that it is set against.
      boolean baseLast = Cells.haveRule(all.cells()) && lone.cells().size() > 1;
      parts.entrySet().stream()
          .sorted(Comparator.comparing(part -> baseLast && part.getKey().equals(lone.base())))
          .forEach(
              part ->
                  ofPart(part.getKey(), part.getValue(), lone)
                      .forEach(each -> findings.add(each.about(part.getKey()))));
    }
    SplitComparison.of(summary.series()).map(SplitComparison::describe).ifPresent(findings::add);
    new ShockViews(all).describe().ifPresent(findings::add);
    cycles().ifPresent(findings::add);
    new Punishment(all).describe().ifPresent(findings::add);
    new Regret(all).describe().ifPresent(findings::add);
    return findings;
  }

  /**
   * Whether firms that move in turn come to rest, which is the first thing asked of that timing.
   */
  private Optional<Statement> cycles() {
    List<Integer> places =
        IntStream.range(0, all.cells().size())
            .filter(place -> all.cells().get(place).cell().learning().alternating())
            .filter(place -> Double.isFinite(resting(place)))
            .boxed()
            .sorted(Comparator.comparingDouble(this::resting))
            .toList();
    if (places.isEmpty()) {
      return Optional.empty();
    }
    IntFunction<String> share =
        place ->
            Numbers.percent(resting(place))
                + " of the runs"
                + (all.cells().size() == 1 ? "" : " (" + all.describe(place) + ")");
    boolean differ = resting(places.getFirst()) < resting(places.getLast());
    return Optional.of(
        new Statement(
            "Moving in turn, the firms come to rest in "
                + (differ ? "between " + share.apply(places.getFirst()) + " and " : "")
                + share.apply(places.getLast())
                + ".",
            resting(places.getFirst()) < 1
                ? "The other runs go round a cycle, whose path spoils inspect draws."
                : ""));
  }

  private double resting(int place) {
    return all.cells().get(place).mean(Measures.SHARE_CYCLE_1);
  }

  /** How to read them. */
  public String key() {
    return Stream.of(
            summary.study().runs() > 1 ? "Brackets hold 95 % intervals." : "",
            Cells.any(all.cells(), Measures.PROFIT_GAIN)
                ? "Δ is 0 at Nash profits and 1 at monopoly profits."
                : "",
            Labels.ruleNote(all.cells()).strip(),
            BenchmarkNotes.of(all),
            runsNeeded(),
            all.cells().stream().anyMatch(cell -> cell.cell().learning().averageLast() > 0)
                ? Cells.any(all.cells(), Measures.DEVIATION_GAIN)
                    ? "With average_last, outcomes are those of actual play, and the tests those of"
                        + " greedy play."
                    : "Outcomes are those of actual play in the last periods."
                : "",
            Cells.any(all.cells(), Measures.REGRET)
                ? "Regret is what a firm's best fixed action would have added to its profit in a"
                    + " period."
                : "",
            Cells.any(all.cells(), Measures.DEVIATION_GAIN)
                ? "A deviation is one period of the static best response."
                : "")
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  /** From the cell whose runs spread most. */
  private String runsNeeded() {
    double variance =
        all.cells().stream()
            .mapToDouble(cell -> Math.pow(cell.of(Measures.PROFIT_GAIN).se(), 2) * cell.runs())
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double runs = Math.ceil(Math.pow(1.96 / PRECISION, 2) * variance);
    return runs < 2
        ? ""
        : "±%s on Δ needs about %s runs a cell."
            .formatted(PRECISION, Numbers.fixed(Numbers.significant(runs, 2), 0));
  }

  private List<Statement> ofPart(String part, List<SeriesSummary> series, LoneParts lone) {
    Integer index = lone.cells().get(part);
    if (index == null) {
      return effects(CellGroup.of(Ids.of(part), part, series), series);
    }
    CellSummary cell = summary.cells().get(index);
    if (part.equals(lone.base())) {
      return List.of(levels(cell));
    }
    SweptKeys.Pair pair = lone.pair(index);
    CellSummary base = summary.cells().get(pair.base());
    Change change = new Change(cell, base);
    List<String> keys = SweptKeys.differing(cell.cell(), base.cell());
    List<Measure> measures = change.defined(Headline.along(List.of(base, cell), keys));
    List<String> details = new ArrayList<>();
    measures.stream().skip(1).forEach(each -> details.add(change.sentence(each, "")));
    if (ExplorationShift.shifts(summary.study(), pair)) {
      details.add(
          "Part of that may be because " + ExplorationShift.describe(summary.study(), pair) + ".");
    }
    return List.of(
        Statement.of(
            "Against " + lone.base() + ", " + change.describe(measures.getFirst(), "") + ".",
            details));
  }

  /** Whether two keys depend on each other is said once, with the first. */
  private static List<Statement> effects(CellGroup group, List<SeriesSummary> series) {
    List<String> keys = group.keys();
    List<Statement> effects = new ArrayList<>();
    Threads.map(
            keys,
            group.cells().size(),
            key ->
                Ranking.of(group, key)
                    .or(
                        () ->
                            new Effect(group, key)
                                .describe(keys.subList(keys.indexOf(key) + 1, keys.size()))))
        .forEach(effect -> effect.ifPresent(effects::add));
    if (keys.isEmpty() && group.cells().size() > 1) {
      effects.add(extremes(group));
    }
    if (series.size() == 1) {
      SplitViews.nearest(series.getFirst()).ifPresent(effects::add);
    }
    return effects;
  }

  /** What one cell shows. */
  private static Statement levels(CellSummary cell) {
    List<String> sentences = new ArrayList<>(Combinations.describe(cell).stream().toList());
    for (Measure each : Headline.of(List.of(cell))) {
      sentences.add("The %s is %s.".formatted(Labels.noun(each), level(each, cell)));
    }
    if (!Cells.alike(cell) && Double.isFinite(cell.mean(Measures.PROFIT_SHARE.of(0)))) {
      sentences.add(
          "Firm 1's share of total profit is " + level(Measures.PROFIT_SHARE.of(0), cell) + ".");
    }
    if (Cells.unequal(cell)) {
      sentences.add(gainers(cell));
    }
    return Statement.of(sentences.removeFirst(), sentences);
  }

  /** A cell's mean in a sentence, beside what Nash and monopoly give. */
  private static String level(Measure measure, CellSummary cell) {
    boolean fraction = measure.kind() == Measure.Kind.FRACTION;
    DoubleFunction<String> format = fraction ? Numbers::percent : Numbers::plain;
    String level = fraction ? Labels.percent(cell.of(measure)) : cell.of(measure).text(format);
    List<String> benchmarks = new ArrayList<>();
    if (Double.isFinite(cell.nash(measure))) {
      benchmarks.add(format.apply(cell.nash(measure)) + " at Nash");
    }
    if (Double.isFinite(cell.monopoly(measure))) {
      benchmarks.add(format.apply(cell.monopoly(measure)) + " at monopoly");
    }
    return benchmarks.isEmpty() || measure.equals(Measures.PROFIT_GAIN)
        ? level
        : level + ", against " + Names.list(benchmarks);
  }

  /** Who gains against Nash, which a share does not say. */
  private static String gainers(CellSummary cell) {
    List<String> gains = new ArrayList<>();
    for (int firm = 0; firm < cell.cell().market().firstFirms(); firm++) {
      Estimate gain = cell.of(Measures.PROFIT_OVER_NASH.of(firm)).plus(-1);
      if (Double.isFinite(gain.value())) {
        gains.add(
            "firm %s earns %s"
                .formatted(
                    firm + 1,
                    gain.value() < 0
                        ? Labels.percent(gain.negated()) + " less"
                        : Labels.percent(gain) + " more"));
      }
    }
    return gains.isEmpty() ? "" : "Against its Nash profit, " + Names.list(gains) + ".";
  }

  /** For cells that no key tells apart. */
  private static Statement extremes(CellGroup group) {
    List<String> ranges =
        Headline.byName(group.cells()).stream()
            .map(each -> range(group, each))
            .collect(Collectors.toCollection(ArrayList::new));
    return Statement.of(ranges.removeFirst(), ranges);
  }

  private static String range(CellGroup group, Measure main) {
    List<CellSummary> cells = group.cells();
    IntFunction<Estimate> mean = cell -> cells.get(cell).of(main);
    List<Integer> ranked =
        IntStream.range(0, cells.size())
            .boxed()
            .filter(cell -> Double.isFinite(mean.apply(cell).value()))
            .sorted(Comparator.comparingDouble(cell -> mean.apply(cell).value()))
            .toList();
    IntFunction<String> named =
        cell -> {
          double nash = cells.get(cell).nash(main);
          return mean.apply(cell).text(Numbers::plain)
              + " in "
              + group.describe(cell)
              + (main.equals(Measures.PROFIT_GAIN) || Double.isNaN(nash)
                  ? ""
                  : " (" + Numbers.plain(nash) + " at Nash)");
        };
    if (ranked.size() == 1) {
      return "The %s is defined in one cell alone: %s."
          .formatted(Labels.noun(main), named.apply(ranked.getFirst()));
    }
    if (!Cells.differ(ranked.stream().mapToDouble(cell -> mean.apply(cell).value()))) {
      return "The %s is %s in every cell%s."
          .formatted(
              Labels.noun(main),
              Numbers.plain(mean.apply(ranked.getFirst()).value()),
              ranked.size() < cells.size() ? " that has one" : "");
    }
    return "The %s ranges from %s to %s."
        .formatted(
            Labels.noun(main), named.apply(ranked.getFirst()), named.apply(ranked.getLast()));
  }
}
