package spoils.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.document.Statement;
import spoils.document.Terminal;
import spoils.outcome.Measure;
import spoils.study.SweptKeys;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;
import spoils.summary.SeriesSummary;
import spoils.summary.Summary;
import spoils.text.Numbers;

/** The sentences that open a report, and that the terminal prints: what came out. */
public final class Findings {
  private static final int PARTS_IN_FRONT = 2;

  private static final int MAX_CELLS_PRINTED = 60;

  private final Summary summary;
  private final CellGroup all;

  /** The parts that have more than one cell. */
  private final List<List<SeriesSummary>> sweeps;

  private final boolean onePart;

  public Findings(Summary summary) {
    this.summary = summary;
    all = CellGroup.of(summary);
    Collection<List<SeriesSummary>> parts =
        SweptKeys.group(summary.series(), series -> series.series().part()).values();
    onePart = parts.size() == 1;
    sweeps =
        parts.stream()
            .filter(part -> part.size() > 1 || part.getFirst().cells().size() > 1)
            .toList();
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
  List<Statement> main() {
    List<Statement> findings = new ArrayList<>();
    if (all.cells().size() == 1) {
      findings.add(oneCell());
    } else if (onePart) {
      findings.addAll(effects(all, summary.series()));
    } else {
      if (sweeps.isEmpty() || !sweeps.getFirst().contains(summary.series().getFirst())) {
        findings.add(extremes(all));
      }
      sweeps.stream().limit(PARTS_IN_FRONT).forEach(part -> findings.addAll(ofPart(part)));
    }
    SplitComparison.of(summary.series()).map(SplitComparison::describe).ifPresent(findings::add);
    new ShockViews(all).describe().ifPresent(findings::add);
    cycles().ifPresent(findings::add);
    new Punishment(all).describe().ifPresent(findings::add);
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
    return all.cells().get(place).mean(Measure.SHARE_CYCLE_1);
  }

  /** Those of the further parts of a study that has many. */
  List<Statement> further() {
    return sweeps.stream().skip(PARTS_IN_FRONT).flatMap(part -> ofPart(part).stream()).toList();
  }

  /** How to read them. */
  String key() {
    return Stream.of(
            summary.study().runs() > 1 ? "Brackets hold 95 % intervals." : "",
            Measured.any(all.cells(), Measure.PROFIT_GAIN)
                ? "Δ is 0 at Nash profits and 1 at monopoly profits."
                : "",
            all.cells().stream().anyMatch(cell -> cell.cell().learning().averageLast() > 0)
                ? "With average_last, outcomes are those of actual play, and the tests those of"
                    + " greedy play."
                : "",
            Measured.any(all.cells(), Measure.DEVIATION_GAIN)
                ? "A deviation is one period of the static best response."
                : "")
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private static List<Statement> ofPart(List<SeriesSummary> series) {
    String part = series.getFirst().series().part();
    return effects(CellGroup.of(Ids.of(part), part, series), series).stream()
        .map(each -> new Statement(part + ": " + each.answer(), each.detail()))
        .toList();
  }

  /** Whether two keys depend on each other is said once, with the first. */
  private static List<Statement> effects(CellGroup group, List<SeriesSummary> series) {
    List<String> keys = group.keys();
    List<Statement> effects = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      new Effect(group, keys.get(i))
          .describe(keys.subList(i + 1, keys.size()))
          .ifPresent(effects::add);
    }
    if (keys.isEmpty() && group.cells().size() > 1) {
      effects.add(extremes(group));
    }
    if (series.size() == 1) {
      SplitViews.nearest(series.getFirst()).ifPresent(effects::add);
    }
    return effects;
  }

  private Statement oneCell() {
    CellSummary cell = all.cells().getFirst();
    List<String> sentences = new ArrayList<>(Combinations.describe(cell).stream().toList());
    for (Benchmarked each : Headline.of(all.cells())) {
      String nash =
          Double.isFinite(each.nash(cell)) ? Numbers.plain(each.nash(cell)) + " at Nash and " : "";
      sentences.add(
          "The %s is %s%s."
              .formatted(
                  each.noun(),
                  cell.of(each.measure()).text(Numbers::plain),
                  each.equals(Benchmarked.PROFIT_GAIN)
                      ? ""
                      : ", against " + nash + Numbers.plain(each.monopoly(cell)) + " at monopoly"));
    }
    Estimate share = cell.of(Measure.profitShare(0));
    if (!Measured.alike(cell) && Double.isFinite(share.value())) {
      sentences.add("Firm 1 earns " + Labels.percent(share) + " of total profit.");
    }
    return Statement.of(sentences.removeFirst(), sentences);
  }

  /** For cells that no key tells apart. */
  private static Statement extremes(CellGroup group) {
    List<String> ranges =
        Headline.byName(group.cells()).stream()
            .map(each -> range(group, each))
            .collect(Collectors.toCollection(ArrayList::new));
    return Statement.of(ranges.removeFirst(), ranges);
  }

  private static String range(CellGroup group, Benchmarked main) {
    List<CellSummary> cells = group.cells();
    IntFunction<Estimate> mean = cell -> cells.get(cell).of(main.measure());
    List<Integer> ranked =
        IntStream.range(0, cells.size())
            .boxed()
            .filter(cell -> Double.isFinite(mean.apply(cell).value()))
            .sorted(Comparator.comparingDouble(cell -> mean.apply(cell).value()))
            .toList();
    IntFunction<String> named =
        cell -> mean.apply(cell).text(Numbers::plain) + " in " + group.describe(cell);
    if (ranked.size() == 1) {
      return "The %s is defined in one cell alone: %s."
          .formatted(main.noun(), named.apply(ranked.getFirst()));
    }
    if (!Measured.differ(ranked.stream().mapToDouble(cell -> mean.apply(cell).value()))) {
      return "The %s is %s in every cell%s."
          .formatted(
              main.noun(),
              Numbers.plain(mean.apply(ranked.getFirst()).value()),
              ranked.size() < cells.size() ? " that has one" : "");
    }
    return "The %s ranges from %s to %s."
        .formatted(main.noun(), named.apply(ranked.getFirst()), named.apply(ranked.getLast()));
  }
}
