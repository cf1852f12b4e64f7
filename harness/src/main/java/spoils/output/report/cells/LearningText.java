package spoils.output.report.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.kernel.Scenario;
import spoils.learning.Learning;
import spoils.learning.QLearningKeys;
import spoils.learning.Strategy;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.settings.Key;
import spoils.study.Cell;
import spoils.study.SweptKeys;
import spoils.text.Names;
import spoils.text.Numbers;

/** How the firms of a cell learn, and which tests that leaves out, in words. */
public final class LearningText {
  private LearningText() {}

  /** In a line. */
  public static String of(Cell cell) {
    Market market = cell.market();
    Learning learning = cell.learning();
    List<String> parts = new ArrayList<>();
    SweptKeys.group(Cells.byFirm(market.firms(), firm -> firm), learning.firms()::get)
        .values()
        .forEach(alike -> parts.add(firms(cell, alike)));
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
              + (market.chances().equal()
                  ? " equally likely shocks"
                  : " shocks with the chances "
                      + Names.some(
                          market.chances().each().stream().map(Numbers::rounded).toList(), 6))
              + (cell.has(key) ? ", which stay with probability " + cell.setting(key).text() : ""));
    }
    parts.addAll(rulesAndVariables(cell));
    if (cell.place().hasNoise()) {
      parts.add(
          "%s noise in profits, with the standard deviation %s"
              .formatted(
                  cell.marketSettings().word(MarketKeys.NOISE_SHAPE),
                  cell.marketSettings().word(MarketKeys.NOISE)));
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

  private static List<String> rulesAndVariables(Cell cell) {
    Stream<String> rules =
        cell.type().keys().stream()
            .filter(key -> key.is(Key.Trait.RULE) && cell.uses(key.name()))
            .map(key -> key.name() + " = " + cell.setting(key.name()).text());
    Stream<String> variables =
        cell.place().variables().moving().stream()
            .map(
                each ->
                    "the %s variable %s has %s values"
                        .formatted(
                            each.seen() ? "seen" : "hidden", each.name(), each.values().size()));
    return Stream.concat(rules, variables).toList();
  }

  /** A sentence for each reason why some tests are empty. */
  public static List<String> untested(Cell cell) {
    if (!cell.learning().hasPolicies()) {
      return List.of(
          "A learner here has no state, and so no policy to test for punishment. Its regret says"
              + " whether it has learned its best reply.");
    }
    Scenario scenario = cell.scenario();
    if (!scenario.views().numbered()) {
      return List.of(
          scenario.views().states().movedByShocks()
              ? "The market has too many states to test, and shocks move them, so the tests of"
                  + " collusion are left out."
              : "The market has too many states to test them all, so only the tests that follow the"
                  + " path of play are made.");
    }
    List<String> notes = new ArrayList<>();
    if (cell.views().steeredByShocks()) {
      notes.add(
          (cell.market().shocksSeen()
                  ? "Firms answer the shock"
                  : cell.learning().priceObserved()
                      ? "Shocks move the price that firms observe"
                      : "Shocks move the market's state")
              + ", so play has no cycle. The paper's tests of one phase need one, and are left"
              + " out.");
    }
    if (cell.learning().learners().size() < cell.market().firms()) {
      notes.add(
          "A firm that follows a fixed rule is not tested, so the equilibrium checks are of the"
              + " learners alone.");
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

  /** Of firms that learn alike. A Q-learner needs no more name than its keys. */
  private static String firms(Cell cell, List<Integer> same) {
    int firm = same.getFirst();
    Strategy strategy = cell.learning().strategy(firm);
    boolean alike = cell.learning().symmetric();
    String subject =
        alike
            ? "each firm "
            : same.size() == 1
                ? "firm " + (firm + 1) + " "
                : "each of the firms "
                    + Names.some(
                        same.stream().map(each -> each + 1).toList(), MarketKeys.FIRST_FIRMS)
                    + " ";
    List<String> phrases = strategy.describe(cell.ofFirm(firm));
    return strategy.equals(QLearningKeys.STRATEGY)
        ? (alike ? "" : subject + "has ") + String.join(", ", phrases)
        : subject
            + Stream.concat(Stream.of(strategy.summary()), phrases.stream())
                .collect(Collectors.joining(", "));
  }
}
