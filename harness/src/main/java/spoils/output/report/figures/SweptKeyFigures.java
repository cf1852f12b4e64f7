package spoils.output.report.figures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.output.chart.Figure;
import spoils.output.chart.Panel;
import spoils.output.report.cells.Benchmarked;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Headline;
import spoils.output.report.cells.Ids;
import spoils.output.report.cells.Labels;
import spoils.stats.CellSummary;

/** Deals the measures of a sweep out to figures, so that each is drawn once. */
public final class SweptKeyFigures {
  private final List<CellSummary> cells;
  private final SweepLayout layout;
  private final String id;
  private final String title;
  private final List<Benchmarked> lead;

  /** The figures of one part or series of a study, or of the whole if the name is empty. */
  public SweptKeyFigures(String name, CellGroup group) {
    cells = group.cells();
    layout = new SweepLayout(group);
    id = name.isEmpty() ? "sweep" : "sweep-" + Ids.of(name);
    title =
        group.keys().isEmpty()
            ? name.isEmpty() ? "All cells" : "Cells of " + name
            : (name.isEmpty() ? "Sweep over " : "Sweep of " + name + " over ")
                + Labels.list(group.keys());
    List<Benchmarked> answers = Headline.along(cells, group.keys());
    // The split has a figure of its own, unless it is the question.
    List<Benchmarked> front = new ArrayList<>(answers);
    front.subList(1, front.size()).remove(Benchmarked.share(0));
    List<Benchmarked> varying =
        front.stream()
            .filter(each -> each.varies(cells))
            .limit(layout.keys().size() > 2 ? 1 : front.size())
            .toList();
    lead = varying.isEmpty() ? answers.subList(0, 1) : varying;
  }

  /** The figure that answers the question. */
  public Figure lead() {
    if (layout.fillsAFigure()) {
      return lead.size() == 1
          ? alone(lead.getFirst())
          : figure(lead.getFirst().measure().key(), title, lead);
    }
    String name =
        layout.keys().size() == 1 ? layout.keys().getFirst() : layout.hasMaps() ? "map-1" : "lines";
    return figure(name, title, lead);
  }

  /** What follows a deviation. */
  public List<Figure> punishment() {
    List<Benchmarked> measures = notInLead(Benchmarked.PUNISHMENT.stream());
    return layout.fillsAFigure()
        ? measures.stream().limit(1).map(this::alone).toList()
        : measures.isEmpty()
            ? List.of()
            : List.of(figure("punishment", title + ": punishment", measures));
  }

  /** The other outcomes. */
  public List<Figure> outcomes() {
    Market market = cells.getFirst().cell().market();
    Stream<Benchmarked> headline = Headline.of(cells).stream();
    if (layout.fillsAFigure()) {
      return notInLead(headline).stream().map(this::alone).toList();
    }
    List<Figure> figures = new ArrayList<>();
    Stream<Benchmarked> others =
        Stream.of(
                Optional.of(Benchmarked.level(market, 0))
                    .filter(_ -> market.choice() == Market.Choice.ACTION && !market.named()),
                Optional.of(Benchmarked.CONSUMER_SURPLUS),
                Optional.of(Benchmarked.EQUILIBRIUM),
                Optional.of(Benchmarked.PERIODS))
            .flatMap(Optional::stream);
    List<Benchmarked> measures = notInLead(Stream.concat(headline, others));
    if (!measures.isEmpty()) {
      figures.add(figure("outcomes", title + ": other outcomes", measures));
    }
    if (!cells.stream().allMatch(Cells::alike)) {
      figures.add(
          new Figure(
              id + "-profits",
              title + ": each firm",
              layout.caption(Benchmarked.profit(0)),
              this::firms));
    }
    return figures;
  }

  /** Of two firms' shares, one says it all. */
  private List<Panel> firms() {
    List<Panel> panels = new ArrayList<>(layout.byFirm("Profit", Benchmarked::profit));
    if (Cells.firms(cells) > 2 && Cells.any(cells, Measure.profitShare(0))) {
      panels.addAll(layout.byFirm("Profit share", Benchmarked::share));
    } else if (!lead.contains(Benchmarked.share(1))) {
      notInLead(Stream.of(Benchmarked.share(0)))
          .forEach(share -> panels.addAll(layout.panels(share)));
    }
    return panels;
  }

  private List<Benchmarked> notInLead(Stream<Benchmarked> measures) {
    return measures.distinct().filter(each -> !lead.contains(each) && each.varies(cells)).toList();
  }

  private Figure alone(Benchmarked measure) {
    return figure(measure.measure().key(), title + ": " + measure.noun(), List.of(measure));
  }

  private Figure figure(String name, String heading, List<Benchmarked> measures) {
    return new Figure(
        id + "-" + name,
        heading,
        layout.caption(measures.getFirst())
            + measures.stream().map(layout::nashInWords).collect(Collectors.joining())
            + (measures.contains(Benchmarked.PROFIT_GAIN)
                ? " Δ is 0 at Nash and 1 at monopoly."
                : "")
            + (Collections.disjoint(measures, Benchmarked.PUNISHMENT)
                ? ""
                : " A deviation is one period of the static best response, averaged over firms and"
                    + " all phases of play."),
        () -> measures.stream().flatMap(each -> layout.panels(each).stream()).toList());
  }
}
