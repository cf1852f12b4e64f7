package spoils.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spoils.FullTests;
import spoils.kernel.Agent;
import spoils.kernel.Learner;
import spoils.kernel.Observation;
import spoils.kernel.Rule;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.market.Market;

/**
 * The examiner against value iteration, in random games with moves in turn, shocks that last or are
 * seen, views of their own and fixed rules.
 */
class WholeStateTest {
  private static final List<Observation> SIGHTS =
      List.of(Observation.ACTIONS, Observation.RIVALS, Observation.OWN);

  @Test
  void theTestsOfCollusionAgreeWithValueIteration() {
    SplittableRandom random = new SplittableRandom(1);
    List<FirmResult> checked = new ArrayList<>();
    int trials = FullTests.ON ? 200 : 80;
    for (int trial = 0; trial < trials; trial++) {
      checked.addAll(new Trial(random).check());
    }
    assertThat(checked)
        .as("every kind of verdict occurs")
        .anyMatch(FirmResult::optimal)
        .anyMatch(firm -> firm.optimalOnPath() && !firm.optimal())
        .anyMatch(firm -> firm.tested() && !firm.optimalOnPath())
        .anyMatch(FirmResult::followsRule)
        .anyMatch(firm -> !firm.tested() && !firm.followsRule());
  }

  /** A shock that no state holds is 0. */
  private record State(List<Integer> last, int shock, int lastShock, int turn) {}

  /** Random policies, played with nothing but the market. */
  private static final class Trial extends ValueIteration {
    private final Market market;
    private final boolean inTurn;
    private final OptionalDouble persistence;
    private final List<Agent> agents = new ArrayList<>();
    private final int held;

    /** In the order of their numbers. */
    private final List<State> states = new ArrayList<>();

    private final Map<State, Integer> numbers = new HashMap<>();
    private final int[][] policy;
    private final int start;
    private final RunResult run;

    Trial(SplittableRandom random) {
      inTurn = random.nextBoolean();
      int firms = inTurn ? 2 : random.nextInt(2, 4);
      market =
          new RandomMarket(
              Market.Choice.PRICE,
              random.ints(firms, 2, 4).toArray(),
              random.nextInt(1, 4),
              random.nextLong());
      persistence =
          market.shocks() > 1 && market.chances().equal() && random.nextInt(4) > 0
              ? OptionalDouble.of(random.nextDouble(0.1, 0.9))
              : OptionalDouble.empty();
      for (int firm = 0; firm < firms; firm++) {
        int seen = market.shocks() > 1 ? random.nextInt(3) : 0;
        agents.add(
            firm > 0 && random.nextInt(4) == 0
                ? Agent.following(Rule.MYOPIC, seen > 0)
                : Agent.builder(new Learner(0.1, 1, ValueIteration.DELTA))
                    .observes(SIGHTS.get(random.nextInt(SIGHTS.size())))
                    .memory(firm == 0 ? 1 : random.nextInt(2))
                    .shocksObserved(seen)
                    .build());
      }
      held =
          agents.stream()
              .mapToInt(Agent::shocksObserved)
              .reduce(persistence.isPresent() ? 1 : 0, Math::max);
      StageGame game = market.game(false, persistence);
      listStates(game);
      Map<List<Object>, Integer> bySight = new HashMap<>();
      policy = new int[states.size()][firms];
      for (int state : IntStream.range(0, policy.length).toArray()) {
        Arrays.setAll(
            policy[state],
            firm ->
                bySight.computeIfAbsent(
                    sight(firm, states.get(state)), _ -> random.nextInt(market.actions(firm))));
      }
      start = random.nextInt(states.size());
      Scenario scenario = Scenario.builder(game, agents).alternating(inTurn).build();
      assertThat(scenario.states()).isEqualTo(states.size());
      run =
          new StateExaminer(market, scenario)
              .examine((firm, state) -> policy[state][firm], (_, _, _) -> 0, start, true, 1);
    }

    private void listStates(StageGame game) {
      for (int turn = 0; turn < (inTurn ? 2 : 1); turn++) {
        for (int lastShock = 0; lastShock < (held > 1 ? market.shocks() : 1); lastShock++) {
          for (int shock = 0; shock < (held > 0 ? market.shocks() : 1); shock++) {
            for (int joint = 0; joint < game.joints(); joint++) {
              states.add(new State(boxed(game.actionsOf(joint)), shock, lastShock, turn));
              numbers.put(states.getLast(), numbers.size());
            }
          }
        }
      }
    }

    private List<Object> sight(int firm, State state) {
      Agent agent = agents.get(firm);
      List<Object> seen = new ArrayList<>(List.of(firm));
      for (int other = 0; other < market.firms() && agent.memory().orElseThrow() > 0; other++) {
        if (agent.observes() != (other == firm ? Observation.RIVALS : Observation.OWN)) {
          seen.add(state.last().get(other));
        }
      }
      seen.addAll(List.of(state.shock(), state.lastShock()).subList(0, agent.shocksObserved()));
      return seen;
    }

    List<FirmResult> check() {
      return check(run, states.size(), start);
    }

    @Override
    boolean tested(int firm) {
      Agent agent = agents.get(firm);
      return agent.algorithm().learns() && (persistence.isEmpty() || agent.shocksObserved() > 0);
    }

    @Override
    double rivals(int firm, int state) {
      return (Arrays.stream(greedy(state)).sum() - greedy(state)[firm]) / (market.firms() - 1.0);
    }

    @Override
    boolean moves(int firm, int state) {
      return !inTurn || states.get(state).turn() == firm;
    }

    @Override
    int[] greedy(int state) {
      int[] actions = new int[market.firms()];
      Arrays.setAll(
          actions,
          firm -> moves(firm, state) ? policy[state][firm] : states.get(state).last().get(firm));
      return actions;
    }

    @Override
    List<int[]> options(int firm, int state) {
      List<int[]> options = new ArrayList<>();
      for (int action = 0; action < market.actions(firm); action++) {
        int[] actions = greedy(state);
        if (moves(firm, state) || action == actions[firm]) {
          actions[firm] = action;
          options.add(actions);
        }
      }
      return options;
    }

    @Override
    double profit(int firm, int state, int[] actions) {
      return (held > 0
              ? market.realised(states.get(state).shock(), actions)
              : market.trade(actions))
          .profit(firm);
    }

    @Override
    Map<Integer, Double> successors(int state, int[] actions) {
      State now = states.get(state);
      int shocks = held > 0 ? market.shocks() : 1;
      double stays = persistence.orElse(1.0 / shocks);
      Map<Integer, Double> chances = new HashMap<>();
      for (int shock = 0; shock < shocks; shock++) {
        State next =
            new State(
                boxed(actions), shock, held > 1 ? now.shock() : 0, inTurn ? 1 - now.turn() : 0);
        double chance = shock == now.shock() ? stays : (1 - stays) / (shocks - 1);
        chances.put(
            numbers.get(next),
            held > 0 && persistence.isEmpty() ? market.chances().each().get(shock) : chance);
      }
      return chances;
    }

    private static List<Integer> boxed(int[] actions) {
      return Arrays.stream(actions).boxed().toList();
    }
  }
}
