package spoils.kernel.internal.engine;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import spoils.kernel.Agent;
import spoils.kernel.Experiment;
import spoils.kernel.Rematch;
import spoils.kernel.Scenario;
import spoils.kernel.internal.table.InitialValues;

/**
 * A way in which a scenario can differ from a <em>classic</em> one, the model of Martin et al. Each
 * tuned engine lists the features that it plays, so a new one is played by the reference engine
 * until a tuned one takes it up.
 */
public enum Feature {
  MORE_FIRMS(scenario -> scenario.game().firms() > 2),
  UNEQUAL_ACTIONS(scenario -> scenario.game().actions(0) != scenario.game().actions(1)),
  SHOCKS(scenario -> scenario.game().shocks() > 1),
  SIGNALS(scenario -> !scenario.game().actionsObserved()),
  LOWER_EPSILON(anyAgent(agent -> !agent.boltzmann() && agent.epsilon() < 1)),
  BOLTZMANN(anyAgent(Agent::boltzmann)),
  UPDATE_ALL(anyAgent(Agent::updatesAll)),
  OTHER_RANDOM_START(anyAgent(InitialValues::hasOtherRange)),
  MIXED_STARTS(scenario -> scenario.agent(0).initialQ() != scenario.agent(1).initialQ()),
  REMATCH(scenario -> scenario.rematch() != Rematch.NONE),
  TOO_LARGE_FOR_AN_EXPERIMENT(
      scenario ->
          Experiment.bytes(scenario.game().actions(0), scenario.memory()) > Experiment.MAX_BYTES);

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

  private static Predicate<Scenario> anyAgent(Predicate<Agent> test) {
    return scenario ->
        IntStream.range(0, scenario.game().firms()).mapToObj(scenario::agent).anyMatch(test);
  }
}
