package spoils.market.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import spoils.market.Market.Choice;
import spoils.market.Shocks;
import spoils.market.formula.search.Game;
import spoils.market.formula.search.Range;
import spoils.market.formula.search.Solution;

/** The numerical solutions of a market's games. Each is found when it is first asked for. */
final class Solutions {
  private final Model model;
  private final List<Double> listed;
  private final Map<Shocks, Solution> found = new HashMap<>();

  /** Takes the grid that the study lists, which a game in x must have. */
  Solutions(Model model, List<Double> listed) {
    this.model = model;
    this.listed = listed;
  }

  /** That of the game in which firms expect these shocks. */
  synchronized Solution of(Shocks shocks) {
    return found.computeIfAbsent(
        shocks, _ -> Solution.of(new Game(ranges(shocks), model.periods().expected(shocks))));
  }

  /** That of the expected game, and then that of each shock for certain. */
  List<Solution> all() {
    List<Solution> all = new ArrayList<>(List.of(of(model.shocks())));
    IntStream.range(0, model.shocks().count())
        .forEach(shock -> all.add(of(model.shocks().only(shock))));
    return all;
  }

  /**
   * Prices and quantities are any from 0, whatever the grid. An action lies between its grid's
   * ends.
   */
  List<Range> ranges(Shocks shocks) {
    return shocks.meanCosts(model.costs()).stream()
        .map(
            cost ->
                model.choice() == Choice.ACTION
                    ? new Range(listed.getFirst(), listed.getLast(), listed.getFirst(), listed)
                    : new Range(
                        0,
                        Double.POSITIVE_INFINITY,
                        model.choice() == Choice.PRICE ? Math.max(cost, 0) : 0,
                        listed))
        .toList();
  }
}
