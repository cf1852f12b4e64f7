package spoils.market.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import spoils.kernel.StageGame;
import spoils.market.Benchmarks;
import spoils.market.Concept;
import spoils.market.GridBenchmarks;
import spoils.market.Market;
import spoils.market.Prediction;
import spoils.market.Shocks;
import spoils.market.Trade;
import spoils.market.formula.search.Solution;

/**
 * A formula market's benchmarks: those that the study gives, that the search finds, or else the
 * grid's. Each says which.
 */
final class FormulaTheory {
  private static final String NUMERICAL = "found numerically, off the grid";
  private static final String ALL_SELLING =
      ", where every firm sells, as total profit has no maximum beyond";
  private static final String SEVERAL = ", and is one of several equilibria";

  private final Market market;
  private final Model model;
  private final Solutions solutions;
  private final Optional<Benchmarks> given;
  private final Map<Integer, Benchmarks> found = new HashMap<>();

  FormulaTheory(Market market, Model model, Solutions solutions, Optional<Benchmarks> given) {
    this.given = given;
    this.market = market;
    this.model = model;
    this.solutions = solutions;
  }

  /** Those of the game in which firms choose before they know the shock. */
  synchronized Benchmarks expected() {
    return found.computeIfAbsent(-1, _ -> find(model.shocks(), market::realised));
  }

  synchronized Benchmarks under(int shock) {
    return found.computeIfAbsent(
        shock,
        _ -> find(model.shocks().only(shock), (_, actions) -> market.realised(shock, actions)));
  }

  private Benchmarks find(Shocks shocks, GridBenchmarks.Periods periods) {
    if (given.isPresent()) {
      return given.get();
    }
    Solution solution = solutions.of(shocks);
    Optional<Prediction> nash =
        solution
            .nash()
            .map(
                at ->
                    new Prediction(
                        Concept.NASH,
                        trade(shocks, at),
                        NUMERICAL + (solution.several() ? SEVERAL : "")));
    if (solution.monopoly().isPresent()) {
      Trade monopoly = trade(shocks, solution.monopoly().get());
      return both(
          nash.orElseThrow(),
          new Prediction(
              Concept.MONOPOLY, monopoly, NUMERICAL + (solution.allSelling() ? ALL_SELLING : "")));
    }
    String note = "that of the grid, since " + solution.lack();
    Benchmarks grid =
        StageGame.fitsTable(market.shocks(), market.actions())
            ? amongAll(shocks, periods, note)
            : searched(shocks, "found by a search of the grid, since " + solution.lack());
    // A Nash that pays more than the whole grid would turn Δ upside down.
    return both(
        nash.filter(each -> each.trade().producerSurplus() < grid.monopoly().producerSurplus())
            .orElse(grid.predictions().getFirst()),
        grid.predictions().getLast());
  }

  private Benchmarks amongAll(Shocks shocks, GridBenchmarks.Periods periods, String note) {
    GridBenchmarks grid = new GridBenchmarks(market.actions(), shocks.chances(), periods, false);
    return both(
        grid.nash().defined()
            ? grid.nash().noting(note + (grid.severalEquilibria() ? SEVERAL : ""))
            : Prediction.undefined(
                Concept.NASH, market.firms(), "the grid has no pure equilibrium"),
        grid.monopoly().noting(note));
  }

  private Benchmarks searched(Shocks shocks, String note) {
    GridSearch search = new GridSearch(market, model.periods().expected(shocks));
    Function<double[], Trade> trade =
        profile -> trade(shocks, DoubleStream.of(profile).boxed().toList());
    return both(
        search
            .nash()
            .map(profile -> new Prediction(Concept.NASH, trade.apply(profile), note))
            .orElseGet(
                () ->
                    Prediction.undefined(
                        Concept.NASH, market.firms(), "no pure equilibrium was found on the grid")),
        new Prediction(Concept.MONOPOLY, trade.apply(search.monopoly()), note));
  }

  private Trade trade(Shocks shocks, List<Double> profile) {
    Model.Periods periods = model.periods();
    return shocks
        .chances()
        .mean(shock -> periods.trade(shocks, shock, Trade.each(profile.size(), profile::get)));
  }

  static Benchmarks both(Prediction nash, Prediction monopoly) {
    return new Benchmarks(nash.trade(), monopoly.trade(), List.of(nash, monopoly));
  }
}
