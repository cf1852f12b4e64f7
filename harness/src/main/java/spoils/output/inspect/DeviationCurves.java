package spoils.output.inspect;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.market.Grid;
import spoils.market.Market;
import spoils.measure.Deviation;
import spoils.output.chart.Axis;
import spoils.output.chart.Figure;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.report.cells.Labels;
import spoils.stats.Estimate;
import spoils.stats.Spread;

/** The mean over some runs of what follows a deviation to each action. */
public final class DeviationCurves {
  private static final String CAPTION =
      "One firm plays the action on the x axis once, and all play greedily after. Each point is a"
          + " mean over all phases of play; the loss is discounted.";

  /** One number of a deviation. */
  private enum Part {
    GAIN("First gain", Deviation::gain),
    LOSS("Later loss", Deviation::loss),
    RESPONSE("Rivals' response", Deviation::rivalResponse);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // A method reference has no state.
    private final ToDoubleFunction<Deviation> value;

    Part(String label, ToDoubleFunction<Deviation> value) {
      this.label = label;
      this.value = value;
    }
  }

  private final Market market;
  private final boolean averaged;

  /** By part and then firm, in the order in which its actions are shown. */
  private final Map<Part, List<List<Estimate>>> means = new EnumMap<>(Part.class);

  DeviationCurves(Market market, List<Trace> traces) {
    this.market = market;
    averaged = traces.size() > 1;
    for (Part part : Part.values()) {
      means.put(
          part,
          IntStream.range(0, market.firstFirms())
              .mapToObj(
                  firm ->
                      market.grid(firm).order().stream()
                          .map(action -> mean(traces, part, firm, action))
                          .toList())
              .toList());
    }
  }

  /** The firms that are made to deviate. */
  List<Integer> firms() {
    return IntStream.range(0, market.firstFirms())
        .filter(
            firm ->
                Double.isFinite(
                    requireNonNull(means.get(Part.RESPONSE)).get(firm).getFirst().value()))
        .boxed()
        .toList();
  }

  /** Each firm's gain beside its loss, and then its rivals' response. */
  Figure figure() {
    return new Figure(
        "deviations",
        "A deviation of every size",
        caption() + " A deviation pays where the gain lies above the loss.",
        () -> {
          List<Panel> panels = new ArrayList<>();
          for (int firm : firms()) {
            String title = "Firm " + (firm + 1) + " deviates";
            Panel profits = panel(title, firm, Part.GAIN);
            draw(profits, Part.GAIN.label, LineStyle.VALUES.get(0), Part.GAIN, firm);
            panels.add(draw(profits, Part.LOSS.label, LineStyle.VALUES.get(1), Part.LOSS, firm));
            if (!market.named()) {
              Panel response = panel(title + ": rivals' response", firm, Part.RESPONSE);
              panels.add(draw(response, "", LineStyle.SIMULATED.getFirst(), Part.RESPONSE, firm));
            }
          }
          return panels;
        });
  }

  /** A figure for each firm that all the cells have, with a line for each cell. */
  static List<Figure> compared(Map<String, DeviationCurves> cells) {
    List<DeviationCurves> all = List.copyOf(cells.values());
    int firms = all.stream().mapToInt(each -> each.market.firstFirms()).min().orElseThrow();
    return IntStream.range(0, firms)
        .filter(firm -> all.stream().anyMatch(each -> each.firms().contains(firm)))
        .filter(firm -> all.stream().map(each -> each.names(firm)).distinct().count() == 1)
        .mapToObj(
            firm ->
                new Figure(
                    "deviations-firm-" + (firm + 1),
                    "A deviation of every size by firm " + (firm + 1),
                    all.getFirst().caption(),
                    () ->
                        Stream.of(Part.values())
                            .filter(
                                part ->
                                    part != Part.RESPONSE
                                        || all.stream().noneMatch(each -> each.market.named()))
                            .map(part -> compared(cells, part, firm))
                            .toList()))
        .toList();
  }

  private static Panel compared(Map<String, DeviationCurves> cells, Part part, int firm) {
    Panel panel = cells.values().iterator().next().panel(part.label, firm, part);
    Iterator<LineStyle> looks = LineStyle.VALUES.iterator();
    cells.forEach((name, curves) -> curves.draw(panel, name, looks.next(), part, firm));
    return panel;
  }

  private String caption() {
    return CAPTION + (averaged ? " Bars are 95 % intervals over the runs." : "");
  }

  private Panel panel(String title, int firm, Part part) {
    String x = Labels.level(market) + " that it deviates to";
    return new Panel(
            title,
            names(firm).isEmpty() ? Axis.numbers(x) : Axis.names(x, names(firm), 0.5),
            Axis.numbers(
                part == Part.RESPONSE ? "Change in their " + market.choice().key() : "Profit"))
        .zeroLine();
  }

  private Panel draw(Panel panel, String name, LineStyle look, Part part, int firm) {
    List<Double> places =
        names(firm).isEmpty()
            ? market.grid(firm).order().stream().map(action -> market.level(firm, action)).toList()
            : Panel.places(market.actions(firm));
    return panel.line(name, look, places, requireNonNull(means.get(part)).get(firm));
  }

  /** None if the firm's actions are numbers. */
  private List<String> names(int firm) {
    Grid grid = market.grid(firm);
    return grid.named() ? grid.order().stream().map(grid.words()::get).toList() : List.of();
  }

  private static Estimate mean(List<Trace> traces, Part part, int firm, int action) {
    return Spread.of(
            traces.stream()
                .map(trace -> trace.deviations().get(firm).get(action))
                .mapToDouble(part.value)
                .toArray())
        .mean();
  }
}
