package spoils.output.report.figures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.chart.Figure;
import spoils.output.chart.Panel;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Headline;
import spoils.output.report.cells.Ids;
import spoils.output.report.cells.Labels;
import spoils.settings.Key;
import spoils.stats.CellSummary;
import spoils.text.Names;

/** Deals the measures of a sweep out to figures, so that each is drawn once. */
public final class SweptKeyFigures {
  private final List<CellSummary> cells;
  private final SweepLayout layout;
  private final String id;
  private final String title;
  private final List<Measure> lead;

  /** The figures of one part or series of a study, or of the whole if the name is empty. */
  public SweptKeyFigures(String name, CellGroup group) {
    cells = group.cells();
    layout = new SweepLayout(group);
    id = name.isEmpty() ? "sweep" : "sweep-" + Ids.of(name);
    title =
        group.keys().isEmpty()
            ? name.isEmpty() ? "All cells" : "Cells of " + name
            : (name.isEmpty() ? "Sweep over " : "Sweep of " + name + " over ")
                + Names.list(group.keys());
    List<Measure> answers = Headline.along(cells, group.keys());
    // The split has a figure of its own, unless it is the question.
    List<Measure> front = new ArrayList<>(answers);
    front.subList(1, front.size()).remove(Measures.PROFIT_SHARE.of(0));
    if (layout.keys().stream().anyMatch(Labels::isStrategy)) {
      front.add(Measures.REGRET);
    }
    List<Measure> varying =
        front.stream()
            .filter(each -> Cells.varies(each, cells))
            .limit(layout.keys().size() > 2 ? 1 : front.size())
            .toList();
    lead = varying.isEmpty() ? answers.subList(0, 1) : varying;
  }

  /** The figure that answers the question. */
  public Figure lead() {
    if (layout.fillsAFigure()) {
      return lead.size() == 1 ? alone(lead.getFirst()) : figure(lead.getFirst().key(), title, lead);
    }
    String name =
        layout.keys().size() == 1
            ? Ids.of(Key.parameterOf(layout.keys().getFirst()))
            : layout.hasMaps() ? "map-1" : "lines";
    return figure(name, title, lead);
  }

  /** What follows a deviation. */
  public List<Figure> punishment() {
    List<Measure> measures = notInLead(Measures.of(Measure.Use.PUNISHMENT).stream());
    return layout.fillsAFigure()
        ? measures.stream().limit(1).map(this::alone).toList()
        : measures.isEmpty()
            ? List.of()
            : List.of(figure("punishment", title + ": punishment", measures));
  }

  /** The other outcomes. */
  public List<Figure> outcomes() {
    Market market = cells.getFirst().cell().market();
    Stream<Measure> headline = Headline.of(cells).stream();
    if (layout.fillsAFigure()) {
      return notInLead(headline).stream().map(this::alone).toList();
    }
    List<Figure> figures = new ArrayList<>();
    Stream<Measure> others =
        Stream.concat(
            Stream.of(Measures.ACTION.of(0)).filter(_ -> !market.named()),
            Measures.of(Measure.Use.OUTCOMES).stream());
    List<Measure> measures = notInLead(Stream.concat(headline, others));
    if (!measures.isEmpty()) {
      figures.add(figure("outcomes", title + ": other outcomes", measures));
    }
    if (!cells.stream().allMatch(Cells::alike)) {
      figures.add(
          new Figure(
              id + "-profits",
              title + ": each firm",
              layout.caption(Measures.PROFIT.of(0)),
              this::firms));
    }
    return figures;
  }

  /** Of two firms' shares, one says it all. */
  private List<Panel> firms() {
    List<Panel> panels = new ArrayList<>(layout.byFirm("Profit", Measures.PROFIT::of));
    if (Cells.firms(cells) > 2 && Cells.any(cells, Measures.PROFIT_SHARE.of(0))) {
      panels.addAll(layout.byFirm("Profit share", Measures.PROFIT_SHARE::of));
    } else if (!lead.contains(Measures.PROFIT_SHARE.of(1))) {
      notInLead(Stream.of(Measures.PROFIT_SHARE.of(0)))
          .forEach(share -> panels.addAll(layout.panels(share)));
    }
    return panels;
  }

  private List<Measure> notInLead(Stream<Measure> measures) {
    return measures
        .distinct()
        .filter(each -> !lead.contains(each) && Cells.varies(each, cells))
        .toList();
  }

  private Figure alone(Measure measure) {
    return figure(measure.key(), title + ": " + Labels.noun(measure), List.of(measure));
  }

  private Figure figure(String name, String heading, List<Measure> measures) {
    return new Figure(
        id + "-" + name,
        heading,
        layout.caption(measures.getFirst())
            + measures.stream().map(layout::nashInWords).collect(Collectors.joining())
            + (measures.contains(Measures.PROFIT_GAIN) ? " Δ is 0 at Nash and 1 at monopoly." : "")
            + (Collections.disjoint(measures, Measures.of(Measure.Use.PUNISHMENT))
                ? ""
                : " A deviation is one period of the static best response, averaged over firms and"
                    + " all phases of play."),
        () -> measures.stream().flatMap(each -> layout.panels(each).stream()).toList());
  }
}
