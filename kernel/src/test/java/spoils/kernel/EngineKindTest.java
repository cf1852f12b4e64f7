package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.kernel.EngineKind.CLASSIC;
import static spoils.kernel.EngineKind.REFERENCE;
import static spoils.kernel.EngineKind.ROW;
import static spoils.kernel.EngineKind.THRESHOLD;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EngineKindTest {
  private static final Learner PAPERS = new Learner(0.15, 1e-3, 0.95);
  private static final Agent AGENT = Agent.builder(PAPERS).build();

  /** Options that the lifecycle of every engine serves, or that are no options. */
  private static final Set<String> SHARED =
      Set.of(
          "stablePeriods",
          "maxPeriods",
          "horizon",
          "averageLast",
          "views",
          "form",
          "build",
          "buildLazily");

  private record Option(String name, Scenario.Builder scenario, EngineKind engine) {}

  /** For each other method of a builder, a scenario that uses it and is otherwise classic. */
  private static final List<Option> OPTIONS =
      List.of(
          new Option("shocks", ofGame(StageGame.builder(2, 2).shocks(2)), THRESHOLD),
          new Option("signals", ofGame(StageGame.builder(2, 2).signals(1, (_, _) -> 0)), THRESHOLD),
          new Option("chances", ofGame(StageGame.builder(2, 2).chances(0.9, 0.1)), THRESHOLD),
          new Option(
              "persistence", ofGame(StageGame.builder(2, 2).shocks(2).persistence(0.9)), THRESHOLD),
          new Option(
              "initialQ", ofAgent(agent -> agent.initialQ(InitialQ.UNIFORM_RIVAL)), THRESHOLD),
          new Option("initialRange", ofAgent(agent -> agent.initialRange(1, 2)), THRESHOLD),
          new Option("epsilonGreedy", ofAgent(agent -> agent.epsilonGreedy(0.5)), THRESHOLD),
          new Option("epsilonFloor", ofAgent(agent -> agent.epsilonFloor(0.1)), THRESHOLD),
          new Option("boltzmann", ofAgent(agent -> agent.boltzmann(1)), ROW),
          new Option("updatesAll", ofAgent(agent -> agent.updatesAll(true)), ROW),
          new Option("sarsa", ofAgent(agent -> agent.sarsa(true)), THRESHOLD),
          new Option("memory", ofAgent(agent -> agent.memory(0)), THRESHOLD),
          new Option("observes", ofAgent(agent -> agent.observes(Observation.OWN)), THRESHOLD),
          new Option(
              "shocksObserved",
              against(
                  StageGame.builder(2, 2).shocks(2),
                  Agent.builder(PAPERS).shocksObserved(1).build()),
              THRESHOLD),
          new Option(
              "noise",
              ofAgent(agent -> agent).noise(Noise.constant(1, Noise.Shape.NORMAL)),
              EngineKind.FIRM),
          new Option("alternating", ofAgent(agent -> agent).alternating(true), THRESHOLD),
          new Option("rematch", ofAgent(agent -> agent).rematch(Rematch.GREEDY), THRESHOLD));

  @Test
  void everyOptionOfABuilderHasItsEngine() {
    Stream<String> methods =
        Stream.of(Agent.Builder.class, Scenario.Builder.class, StageGame.Builder.class)
            .flatMap(builder -> Arrays.stream(builder.getDeclaredMethods()))
            .filter(method -> Modifier.isPublic(method.getModifiers()))
            .map(Method::getName)
            .filter(name -> !SHARED.contains(name))
            .distinct();
    assertThat(methods)
        .as("a tuned engine must play a new option, or say that it cannot")
        .containsExactlyInAnyOrderElementsOf(OPTIONS.stream().map(Option::name).toList());
    for (Option option : OPTIONS) {
      assertThat(engine(option.scenario())).as(option.name()).isEqualTo(option.engine());
      assertThat(RandomStream.of(option.scenario().build()))
          .as(option.name())
          .isEqualTo(RandomStream.GENERAL);
      assertThat(EngineKind.of(KernelChoice.PLAIN, option.scenario().build())).isEqualTo(REFERENCE);
    }
  }

  @Test
  void aTrainingKeepsEveryOptionButTheRematch() {
    for (Scenario.Builder scenario :
        List.of(
            ofAgent(agent -> agent).memory(0).alternating(true).horizon(77),
            ofAgent(agent -> agent.boltzmann(1)).stablePeriods(5).maxPeriods(77))) {
      Scenario apart = scenario.build();
      assertThat(scenario.rematch(Rematch.GREEDY).build().training())
          .usingRecursiveComparison()
          .isEqualTo(apart);
    }
  }

  @Test
  void onlyTheReferencePlaysAnAlgorithmThatNoOtherKnows() {
    Algorithm wrapped = (seat, chance) -> AGENT.algorithm().start(seat, chance);
    Agent stranger = new Agent(wrapped, OptionalInt.empty(), Observation.SIGNAL, 0);
    assertThat(engine(against(StageGame.builder(2, 2), stranger))).isEqualTo(REFERENCE);
    assertThat(engine(against(StageGame.builder(2, 2), Agent.following(Rule.MYOPIC, false))))
        .isEqualTo(THRESHOLD);
  }

  /** The line between the two random streams was released, and must not move with the layout. */
  @Test
  void theClassicEngineTakesTwoFirmsWithTheSame641ActionsAtMost() {
    assertThat(engine(ofGame(StageGame.builder(641, 641)))).isEqualTo(CLASSIC);
    assertThat(engine(ofGame(StageGame.builder(642, 642)))).isEqualTo(THRESHOLD);
    assertThat(engine(ofGame(StageGame.builder(2, 3)))).isEqualTo(THRESHOLD);
    assertThat(
            EngineKind.of(KernelChoice.AUTO, Scenarios.exploring(1, new int[] {2, 2, 2}, 1, 1, 1)))
        .isEqualTo(THRESHOLD);
  }

  private static EngineKind engine(Scenario.Builder scenario) {
    return EngineKind.of(KernelChoice.AUTO, scenario.build());
  }

  private static Scenario.Builder ofGame(StageGame.Builder game) {
    return against(game, AGENT);
  }

  private static Scenario.Builder ofAgent(UnaryOperator<Agent.Builder> change) {
    return against(StageGame.builder(2, 2), change.apply(Agent.builder(PAPERS)).build());
  }

  private static Scenario.Builder against(StageGame.Builder game, Agent rival) {
    StageGame unplayable =
        game.buildLazily(
            (_, _) -> {
              throw new AssertionError("the choice of an engine needs no profits");
            });
    return Scenario.builder(unplayable, List.of(AGENT, rival));
  }
}
