package spoils.kernel.internal.engine;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import spoils.kernel.Agent;
import spoils.kernel.Rematch;
import spoils.kernel.Scenario;
import spoils.kernel.Views;
import spoils.kernel.internal.table.InitialValues;

/**
 * A way in which a scenario can differ from a <em>classic</em> one, the model of Martin et al. Each
 * tuned engine lists those that it plays, in any combination. The reference engine plays the rest.
 */
public enum Feature {
  MORE_FIRMS(s -> s.game().firms() > 2),
  UNEQUAL_ACTIONS(anyFirm((s, firm) -> s.game().actions(firm) != s.game().actions(0))),
  SHOCKS(s -> s.game().shocks() > 1),
  SIGNALS(s -> !s.game().actionsObserved()),
  LOWER_EPSILON(anyAgent(agent -> !agent.boltzmann() && agent.epsilon() < 1)),
  BOLTZMANN(anyAgent(Agent::boltzmann)),
  UPDATE_ALL(anyAgent(Agent::updatesAll)),
  OTHER_INITIAL_RANGE(anyAgent(InitialValues::hasOtherRange)),
  MIXED_INITIAL_Q(anyFirm((s, firm) -> s.agent(firm).initialQ() != s.agent(0).initialQ())),
  REMATCH(s -> s.rematch() != Rematch.NONE),
  EPSILON_FLOOR(anyAgent(agent -> agent.epsilonFloor() > 0)),
  SARSA(anyAgent(Agent::sarsa)),
  RULES(anyAgent(agent -> !agent.learns())),
  PERSISTENCE(s -> s.game().persistent()),
  ALTERNATING(Scenario::alternating),
  /** Some firm's view is not the whole state, or a state is more than a history. */
  VIEWS(s -> !Views.of(s).common());

  @SuppressWarnings("ImmutableEnumChecker") // The predicates have no state.
  private final Predicate<Scenario> present;

  Feature(Predicate<Scenario> present) {
    this.present = present;
  }

  /** The features of a scenario. It asks nothing that needs the payoff table. */
  public static Set<Feature> of(Scenario scenario) {
    Set<Feature> features = EnumSet.allOf(Feature.class);
    features.removeIf(feature -> !feature.present.test(scenario));
    return features;
  }

  private static Predicate<Scenario> anyFirm(BiPredicate<Scenario, Integer> test) {
    return s -> IntStream.range(0, s.game().firms()).anyMatch(firm -> test.test(s, firm));
  }

  private static Predicate<Scenario> anyAgent(Predicate<Agent> test) {
    return anyFirm((s, firm) -> test.test(s.agent(firm)));
  }
}
