package spoils.output.report.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import spoils.kernel.Agent;
import spoils.kernel.Exploration;
import spoils.kernel.Learner;
import spoils.kernel.Scenario;
import spoils.kernel.algorithm.QLearning;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.settings.Settings;
import spoils.study.Cell;
import spoils.study.Learning;
import spoils.study.LearningKeys;
import spoils.study.SeedOnlyKeys;
import spoils.text.Numbers;

/** How the firms of a cell learn, and which tests that leaves out, in words. */
public final class LearningText {
  private LearningText() {}

  /** In a line. */
  public static String of(Cell cell) {
    Market market = cell.market();
    Learning learning = cell.learning();
    List<String> parts =
        new ArrayList<>(
            learning.symmetric()
                ? List.of(learner(cell, 0))
                : Cells.byFirm(
                    market.firms(),
                    firm ->
                        "firm "
                            + (firm + 1)
                            + (learning.learns(firm)
                                ? " has " + learner(cell, firm)
                                : " " + rule(cell, firm))));
    if (learning.alternating()) {
      parts.add("firms move in turn");
    }
    List<String> actions =
        Cells.byFirm(market.firms(), firm -> String.valueOf(market.actions(firm)));
    parts.add(
        (Set.copyOf(actions).size() == 1 ? actions.getFirst() : String.join("/", actions))
            + " actions");
    if (market.shocks() > 1) {
      String key = MarketKeys.PERSISTENCE.name();
      parts.add(
          market.shocks()
              + " equally likely shocks"
              + (cell.has(key) ? ", which stay with probability " + cell.setting(key).text() : ""));
    }
    if (learning.fixedHorizon()) {
      parts.add("a horizon of " + Numbers.count(learning.maxPeriods(), "period"));
    }
    if (learning.averageLast() > 0) {
      parts.add(
          "outcomes from actual play in the last "
              + Numbers.count(learning.averageLast(), "period"));
    }
    switch (learning.rematch()) {
      case NONE -> {}
      case FROZEN -> parts.add("firms are trained apart, and then meet without learning");
      case GREEDY ->
          parts.add("firms are trained apart, and then learn together without exploring");
      case EXPLORING -> parts.add("firms are trained apart, and then explore again together");
    }
    return String.join("; ", parts);
  }

  /** A sentence for each reason why some tests are empty. */
  public static List<String> untested(Cell cell) {
    Scenario scenario = cell.scenario();
    List<String> notes = new ArrayList<>();
    if (cell.views().steeredByShocks()) {
      notes.add(
          (cell.market().shocksSeen()
                  ? "Firms answer the shock"
                  : "Shocks move the price that firms observe")
              + ", so play has no cycle. The paper's tests of one phase need one, and are left"
              + " out.");
    }
    if (cell.learning().learners().size() < cell.market().firms()) {
      notes.add(
          "A firm that follows a rule is not tested, so the equilibrium checks are of the learners"
              + " alone.");
    }
    if (scenario.game().persistent()
        && cell.learning().learners().stream()
            .anyMatch(firm -> scenario.agent(firm).shocksObserved() == 0)) {
      notes.add(
          "The shock persists, so the tests of collusion are left out for a firm that does not see"
              + " it.");
    }
    return notes;
  }

  private static String rule(Cell cell, int firm) {
    return switch (cell.learning().firms().get(firm).get("strategy").text()) {
      case "match" -> "matches its most aggressive rival";
      case "undercut" -> "goes one step beyond its most aggressive rival";
      default ->
          "plays its static best response to the last period"
              + (cell.learning().number(firm, "shocks_observed") > 0 ? ", and sees the shock" : "");
    };
  }

  private static String learner(Cell cell, int firm) {
    Learner learner = cell.learning().learner(firm);
    double nu = cell.nu(firm);
    boolean decays = !SeedOnlyKeys.of(cell.learning().firms().get(firm)).contains("beta");
    return "α = %s%s%s, δ = %s, %s"
        .formatted(
            learner.alpha(),
            decays ? ", β = " + Numbers.rounded(learner.beta()) : "",
            Double.isFinite(nu) ? " (ν = " + Numbers.rounded(nu) + ")" : "",
            learner.delta(),
            String.join(", ", options(cell, firm)));
  }

  /** Its memory, and what sets it apart from the classic learner with the market's usual start. */
  private static List<String> options(Cell cell, int firm) {
    Agent agent = cell.agents().get(firm);
    Settings own = cell.learning().firms().get(firm);
    QLearning q = (QLearning) agent.algorithm();
    List<String> options = new ArrayList<>(exploration(q.exploration()));
    if (q.update() != QLearning.Update.PLAYED) {
      options.add(q.choosesAhead() ? "SARSA" : "all actions updated");
    }
    if (LearningKeys.declared(cell.type()).stream()
        .anyMatch(key -> key.name().startsWith("initial_") && key.actsIn(own))) {
      options.add(start(q.start()));
    }
    options.add("memory " + cell.learning().memory(firm));
    switch (own.get("observe").text()) {
      case "price" -> options.add("only the market price is observed");
      case "rivals" -> options.add("only rivals' actions are observed");
      case "own" -> options.add("only its own actions are observed");
      default -> {}
    }
    if (agent.shocksObserved() > 0) {
      options.add(
          agent.shocksObserved() == 1 ? "the shock is seen" : "this shock and the last are seen");
    }
    return options;
  }

  private static List<String> exploration(Exploration agent) {
    String from = agent.beta() == 0 ? " at a constant " : " from ";
    if (agent.isBoltzmann()) {
      return List.of("Boltzmann exploration" + from + "T = " + Numbers.exact(agent.temperature()));
    }
    double floor = agent.floor();
    if (agent.epsilon() <= floor) {
      return List.of(
          floor == 0 ? "no exploration" : "exploration at a constant ε = " + Numbers.exact(floor));
    }
    boolean falls = agent.beta() > 0;
    return agent.epsilon() == 1 && falls && floor == 0
        ? List.of()
        : List.of(
            "exploration"
                + from
                + "ε = "
                + Numbers.exact(agent.epsilon())
                + (falls && floor > 0 ? " down to " + Numbers.exact(floor) : ""));
  }

  private static String start(QLearning.Start start) {
    if (!(start instanceof QLearning.Start.Random range)) {
      return "Q starts from profits against a random rival";
    }
    String low = Numbers.exact(range.low());
    return range.low() == range.high()
        ? "Q starts at " + low
        : "Q starts between " + low + " and " + Numbers.exact(range.high());
  }
}
