package spoils.study;

import java.util.List;
import java.util.stream.IntStream;
import spoils.kernel.Agent;
import spoils.kernel.Observation;
import spoils.kernel.Rule;
import spoils.market.Market;
import spoils.settings.Settings;

/** Turns the settings of each firm into the kernel's {@link Agent}. */
final class Agents {
  private Agents() {}

  static List<Agent> of(Learning learning, Market market) {
    return IntStream.range(0, market.firms()).mapToObj(firm -> of(learning, firm, market)).toList();
  }

  /** A firm that has the cell's longest memory leaves its memory to the scenario. */
  private static Agent of(Learning learning, int firm, Market market) {
    Settings own = learning.firms().get(firm);
    int shocks = own.has("shocks_observed") ? (int) own.number("shocks_observed") : 0;
    if (!Learning.learns(own)) {
      return Agent.following(rule(own, market), shocks > 0);
    }
    Agent.Builder agent =
        Agent.builder(learning.learner(firm))
            .initialQ(learning.initialQ(firm))
            .updatesAll(own.is("update", "all"))
            .sarsa(own.is("update", "sarsa"))
            .observes(observation(own, learning.priceObserved()))
            .shocksObserved(shocks);
    if (learning.memory(firm) != learning.memory()) {
      agent.memory(learning.memory(firm));
    }
    if (own.has("initial_low")) {
      agent.initialRange(own.number("initial_low"), own.number("initial_high"));
    }
    return (own.has("temperature")
            ? agent.boltzmann(own.number("temperature"))
            : agent.epsilonGreedy(own.number("epsilon")).epsilonFloor(own.number("epsilon_floor")))
        .build();
  }

  /** The game's signal is the price if any firm observes that, and else the joint action. */
  private static Observation observation(Settings own, boolean priceObserved) {
    return switch (own.get("observe").text()) {
      case "rivals" -> Observation.RIVALS;
      case "own" -> Observation.OWN;
      case "actions" -> priceObserved ? Observation.ACTIONS : Observation.SIGNAL;
      default -> Observation.SIGNAL;
    };
  }

  private static Rule rule(Settings own, Market market) {
    if (own.is("strategy", "myopic")) {
      return Rule.MYOPIC;
    }
    int aggressive = market.choice() == Market.Choice.QUANTITY ? 1 : -1;
    int step = own.is("strategy", "undercut") ? aggressive : 0;
    return (_, firm, _, last) -> {
      double level =
          aggressive
              * IntStream.range(0, last.length)
                  .filter(rival -> rival != firm)
                  .mapToDouble(rival -> aggressive * market.level(rival, last[rival]))
                  .max()
                  .orElseThrow();
      return Math.clamp((long) market.nearest(firm, level) + step, 0, market.actions(firm) - 1);
    };
  }
}
