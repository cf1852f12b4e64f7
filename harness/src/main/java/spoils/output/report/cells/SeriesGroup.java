package spoils.output.report.cells;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spoils.diagnostics.Artefacts;
import spoils.learning.ExplorationKeys;
import spoils.learning.Learning;
import spoils.learning.SightKeys;
import spoils.market.Concept;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.output.chart.Axis;
import spoils.output.chart.Figure;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.stats.CellSummary;
import spoils.stats.Estimate;
import spoils.stats.SeriesSummary;

/** A few series that differ only in exploration. They share their figures, as in the paper. */
public record SeriesGroup(List<SeriesSummary> members) {
  private static final int LARGEST = 4;

  public static List<SeriesGroup> of(List<SeriesSummary> all) {
    Map<List<Object>, List<SeriesSummary>> alike = new LinkedHashMap<>();
    for (SeriesSummary series : all) {
      int memory = series.cells().getFirst().cell().learning().memory();
      alike
          .computeIfAbsent(List.of(allButMemory(series), memory), _ -> new ArrayList<>())
          .add(series);
    }
    List<SeriesGroup> groups = new ArrayList<>();
    for (List<SeriesSummary> members : alike.values()) {
      if (members.size() <= LARGEST) {
        groups.add(new SeriesGroup(members));
      } else {
        members.forEach(each -> groups.add(new SeriesGroup(List.of(each))));
      }
    }
    return groups;
  }

  public SeriesSummary lead() {
    return members.getFirst();
  }

  public String name() {
    return members.stream().map(SeriesSummary::name).collect(Collectors.joining(" and "));
  }

  public Market market() {
    return lead().cells().getFirst().cell().market();
  }

  public int firms() {
    return market().firstFirms();
  }

  /** Whether its cells have a value for the measure. */
  public boolean has(Measure measure) {
    return Cells.any(lead().cells(), measure);
  }

  public int memory() {
    return lead().cells().getFirst().cell().learning().memory();
  }

  /** Whether {@code other} is this group with its memory taken away. */
  public boolean hasMemorylessTwin(SeriesGroup other) {
    return memory() > 0
        && other.memory() == 0
        && allButMemory(lead()).equals(allButMemory(other.lead()));
  }

  public Figure figure(String id, String title, String caption, Supplier<List<Panel>> panels) {
    return new Figure(Ids.of(lead()) + "-" + id, title, caption + suspectNote(), panels);
  }

  public Axis costAxis() {
    return Axis.names(
        Labels.placeAxis(lead().cells()),
        IntStream.range(0, lead().cells().size())
            .mapToObj(
                place ->
                    Labels.place(lead().cells().get(place))
                        + (suspectAt(place) ? Labels.SUSPECT : ""))
            .toList(),
        0.5);
  }

  private boolean suspectAt(int place) {
    return members.stream().anyMatch(series -> Artefacts.suspect(series.cells().get(place)));
  }

  private String suspectNote() {
    int places = lead().cells().size();
    return IntStream.range(0, places).anyMatch(this::suspectAt)
        ? Labels.suspectNote(places > 1)
        : "";
  }

  /** A panel along the costs: each concept's prediction, and then each member's simulation. */
  public Panel panel(
      String title,
      String axis,
      List<Concept> concepts,
      ToDoubleBiFunction<CellSummary, Concept> predicted,
      Function<SeriesSummary, List<Estimate>> simulated) {
    Panel panel = new Panel(title, costAxis(), Axis.numbers(axis));
    for (Concept concept : concepts) {
      panel.curve(
          concept.label(),
          LineStyle.of(concept),
          places(),
          each(lead(), cell -> predicted.applyAsDouble(cell, concept)));
    }
    for (int i = 0; i < members.size(); i++) {
      panel.line(
          title(members.get(i), "Simulation"),
          LineStyle.SIMULATED.get(i),
          places(),
          simulated.apply(members.get(i)));
    }
    return panel;
  }

  /** The same of one measure, with every concept. */
  public Panel panel(String axis, Measure measure) {
    return panel(
        measure.label(),
        axis,
        lead().concepts(),
        (cell, concept) -> cell.predicted(measure, concept),
        series -> each(series, cell -> cell.of(measure)));
  }

  public List<Double> places() {
    return Panel.places(lead().cells().size());
  }

  /** A panel's title, after the name of its series if there are several. */
  public String title(SeriesSummary series, String title) {
    return members.size() == 1
        ? title
        : title.isEmpty() ? series.name() : title + ", " + series.name();
  }

  public static <T> List<T> each(SeriesSummary series, Function<CellSummary, T> value) {
    return series.cells().stream().map(value).toList();
  }

  private static List<Object> allButMemory(SeriesSummary series) {
    Learning learning = series.cells().getFirst().cell().learning();
    return List.of(
        each(series, cell -> cell.cell().marketSettings()),
        learning.firms().stream()
            .map(firm -> firm.without(ExplorationKeys.BETA.name(), SightKeys.MEMORY.name()))
            .toList());
  }
}
