package spoils.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import spoils.kernel.Agent;
import spoils.kernel.InitialQ;
import spoils.kernel.KernelChoice;
import spoils.kernel.Learner;
import spoils.kernel.Observation;
import spoils.kernel.RandomStream;
import spoils.kernel.Rematch;
import spoils.kernel.Rule;
import spoils.kernel.Scenario;
import spoils.kernel.Scenarios;
import spoils.kernel.StageGame;
import spoils.kernel.internal.engine.Feature;

class EngineKindTest {
  private static final Agent PAPERS = Agent.builder(new Learner(0.15, 1e-3, 0.95)).build();

  /** Options that the lifecycle of every engine serves, or that are no options. */
  private static final Set<String> SHARED =
      Set.of("stablePeriods", "maxPeriods", "horizon", "averageLast", "build", "buildLazily");

  private record Option(Scenario scenario, Set<Feature> features, EngineKind engine) {
    Option(Scenario scenario, Feature feature, EngineKind engine) {
      this(scenario, Set.of(feature), engine);
    }
  }

  /** For each other method of a builder, a scenario that uses it and is otherwise classic. */
  private static final Map<String, Option> OPTIONS =
      Map.ofEntries(
          Map.entry(
              "shocks",
              new Option(
                  ofGame(StageGame.builder(2, 2).shocks(2)), Feature.SHOCKS, EngineKind.THRESHOLD)),
          Map.entry(
              "signals",
              new Option(
                  ofGame(StageGame.builder(2, 2).signals(1, (_, _) -> 0)),
                  Feature.SIGNALS,
                  EngineKind.THRESHOLD)),
          Map.entry(
              "initialQ",
              new Option(
                  ofAgent(agent -> agent.initialQ(InitialQ.UNIFORM_RIVAL)),
                  Feature.MIXED_INITIAL_Q,
                  EngineKind.THRESHOLD)),
          Map.entry(
              "initialRange",
              new Option(
                  ofAgent(agent -> agent.initialRange(1, 2)),
                  Feature.OTHER_INITIAL_RANGE,
                  EngineKind.THRESHOLD)),
          Map.entry(
              "epsilonGreedy",
              new Option(
                  ofAgent(agent -> agent.epsilonGreedy(0.5)),
                  Feature.LOWER_EPSILON,
                  EngineKind.THRESHOLD)),
          Map.entry(
              "boltzmann",
              new Option(ofAgent(agent -> agent.boltzmann(1)), Feature.BOLTZMANN, EngineKind.ROW)),
          Map.entry(
              "updatesAll",
              new Option(
                  ofAgent(agent -> agent.updatesAll(true)), Feature.UPDATE_ALL, EngineKind.ROW)),
          Map.entry(
              "epsilonFloor",
              new Option(
                  ofAgent(agent -> agent.epsilonFloor(0.1)),
                  Feature.EPSILON_FLOOR,
                  EngineKind.THRESHOLD)),
          Map.entry(
              "sarsa",
              new Option(ofAgent(agent -> agent.sarsa(true)), Feature.SARSA, EngineKind.THRESHOLD)),
          Map.entry(
              "memory",
              new Option(ofAgent(agent -> agent.memory(0)), Feature.VIEWS, EngineKind.THRESHOLD)),
          Map.entry(
              "observes",
              new Option(
                  ofAgent(agent -> agent.observes(Observation.OWN)),
                  Feature.VIEWS,
                  EngineKind.THRESHOLD)),
          Map.entry(
              "shocksObserved",
              new Option(
                  Scenario.builder(
                          unplayable(StageGame.builder(2, 2).shocks(2)),
                          List.of(PAPERS, PAPERS.toBuilder().shocksObserved(1).build()))
                      .build(),
                  Set.of(Feature.SHOCKS, Feature.VIEWS),
                  EngineKind.THRESHOLD)),
          Map.entry(
              "persistence",
              new Option(
                  ofGame(StageGame.builder(2, 2).shocks(2).persistence(0.9)),
                  Set.of(Feature.SHOCKS, Feature.PERSISTENCE, Feature.VIEWS),
                  EngineKind.THRESHOLD)),
          Map.entry(
              "alternating",
              new Option(
                  ofAgent(agent -> agent).toBuilder(List.of(PAPERS, PAPERS))
                      .alternating(true)
                      .build(),
                  Set.of(Feature.ALTERNATING, Feature.VIEWS),
                  EngineKind.THRESHOLD)),
          Map.entry(
              "rematch",
              new Option(
                  ofAgent(agent -> agent).toBuilder(List.of(PAPERS, PAPERS))
                      .rematch(Rematch.GREEDY)
                      .build(),
                  Feature.REMATCH,
                  EngineKind.THRESHOLD)));

  @Test
  void everyOptionOfABuilderIsAFeatureOrIsShared() {
    Stream<String> methods =
        Stream.of(Agent.Builder.class, Scenario.Builder.class, StageGame.Builder.class)
            .flatMap(EngineKindTest::optionsOf)
            .filter(name -> !SHARED.contains(name))
            .distinct();
    assertThat(methods)
        .as("a new option needs a Feature, or a tuned engine would ignore it")
        .containsExactlyInAnyOrderElementsOf(OPTIONS.keySet());
  }

  @Test
  void eachOptionGoesToAnEngineThatDeclaresIt() {
    OPTIONS.forEach(
        (name, option) -> {
          assertThat(Feature.of(option.scenario())).as(name).isEqualTo(option.features());
          assertThat(RandomStream.of(option.scenario())).as(name).isEqualTo(RandomStream.GENERAL);
          assertThat(option.scenario().agent(1).classic())
              .as(name)
              .isEqualTo(
                  name.equals("initialQ")
                      || optionsOf(Agent.Builder.class).noneMatch(name::equals));
          assertThat(EngineKind.of(KernelChoice.AUTO, option.scenario()))
              .as(name)
              .isEqualTo(option.engine());
          assertThat(EngineKind.of(KernelChoice.PLAIN, option.scenario()))
              .isEqualTo(EngineKind.REFERENCE);
        });
  }

  /** A phase of a rematch is made from these copies, and must lose no option. */
  @Test
  void aCopyKeepsEveryOption() {
    OPTIONS.forEach(
        (name, option) -> {
          Scenario scenario = option.scenario();
          List<Agent> agents =
              List.of(scenario.agent(0).toBuilder().build(), scenario.agent(1).toBuilder().build());
          assertThat(scenario.toBuilder(agents).build())
              .as(name)
              .usingRecursiveComparison()
              .isEqualTo(scenario);
        });
  }

  @Test
  void aRuleIsAFeatureThatACopyKeeps() {
    Agent ruled = Agent.following(Rule.MYOPIC, false).toBuilder().build();
    assertThat(
            Feature.of(
                Scenario.builder(unplayable(StageGame.builder(2, 2)), List.of(PAPERS, ruled))
                    .build()))
        .contains(Feature.RULES, Feature.VIEWS);
  }

  @Test
  void theShapeOfTheGameIsAFeature() {
    assertThat(Feature.of(ofGame(StageGame.builder(2, 3))))
        .containsExactly(Feature.UNEQUAL_ACTIONS);
    assertThat(Feature.of(Scenarios.exploring(1, new int[] {2, 2, 2}, 1, 1, 1)))
        .containsExactly(Feature.MORE_FIRMS);
    assertThat(Feature.of(Scenarios.exploring(1, new int[] {2, 2, 3}, 1, 1, 1)))
        .containsExactly(Feature.MORE_FIRMS, Feature.UNEQUAL_ACTIONS);
  }

  /** The line between the two random streams was released, and must not move with the layout. */
  @Test
  void theClassicEngineEndsAt641Actions() {
    assertThat(EngineKind.of(KernelChoice.AUTO, ofGame(StageGame.builder(641, 641))))
        .isEqualTo(EngineKind.CLASSIC);
    assertThat(EngineKind.of(KernelChoice.AUTO, ofGame(StageGame.builder(642, 642))))
        .isEqualTo(EngineKind.THRESHOLD);
  }

  private static Stream<String> optionsOf(Class<?> builder) {
    return Arrays.stream(builder.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()))
        .map(Method::getName);
  }

  private static Scenario ofGame(StageGame.Builder game) {
    return Scenario.builder(unplayable(game), List.of(PAPERS, PAPERS)).build();
  }

  private static Scenario ofAgent(UnaryOperator<Agent.Builder> change) {
    Agent changed = change.apply(Agent.builder(PAPERS.learner())).build();
    return Scenario.builder(unplayable(StageGame.builder(2, 2)), List.of(PAPERS, changed)).build();
  }

  private static StageGame unplayable(StageGame.Builder game) {
    return game.buildLazily(
        (_, _) -> {
          throw new AssertionError("the choice of an engine needs no profits");
        });
  }
}
