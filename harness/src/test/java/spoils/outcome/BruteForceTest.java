package spoils.outcome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import spoils.kernel.Agent;
import spoils.kernel.Learner;
import spoils.kernel.Scenario;
import spoils.market.Market;

/** The examiner against playing every period and against value iteration, in random games. */
class BruteForceTest {
  private static final double DELTA = 0.6;

  @Test
  void everyOutcomeAgreesForAnyFirmsShocksAndObservation() {
    SplittableRandom random = new SplittableRandom(1);
    List<FirmOutcome> checked = new ArrayList<>();
    for (int trial = 0; trial < 180; trial++) {
      int firms = 2 + trial % 5;
      boolean price = trial % 2 == 0;
      int memory = Math.min(trial % 3, firms > 3 && !price ? 1 : 2);
      Market market =
          new RandomMarket(
              List.of(Market.Choice.values()).get(random.nextInt(3)),
              random.ints(firms, 2, firms > 4 ? 4 : 5).toArray(),
              random.nextInt(1, 4),
              random.nextLong());
      checked.addAll(new Trial(market, price, memory, random).check());
    }
    assertThat(checked)
        .as("every verdict of the two equilibrium checks occurs")
        .anyMatch(FirmOutcome::optimal)
        .anyMatch(firm -> firm.optimalOnPath() && !firm.optimal())
        .anyMatch(firm -> !firm.optimalOnPath());
  }

  /** Random policies and Q-values, played with nothing but the market. */
  private static final class Trial {
    private final Market market;
    private final boolean price;
    private final int states;
    private final int signals;
    private final int[][] policy;
    private final double[] q;
    private final int start;
    private final Outcome run;

    Trial(Market market, boolean price, int memory, SplittableRandom random) {
      this.market = market;
      this.price = price;
      signals =
          price
              ? RandomMarket.PRICES
              : Arrays.stream(market.actions()).reduce(1, Math::multiplyExact);
      states = Math.powExact(signals, memory);
      policy = new int[states][market.firms()];
      for (int[] actions : policy) {
        Arrays.setAll(actions, firm -> random.nextInt(market.actions(firm)));
      }
      q = random.doubles(4).toArray();
      start = random.nextInt(states);
      Agent agent = Agent.builder(new Learner(0.1, 1, DELTA)).build();
      Scenario scenario =
          Scenario.builder(market.game(price), Collections.nCopies(market.firms(), agent))
              .memory(memory)
              .build();
      run =
          new Examiner(market, scenario)
              .examine(
                  (firm, state) -> policy[state][firm],
                  (_, _, action) -> q[action],
                  start,
                  true,
                  1);
    }

    /** Returns the firms that had a cycle to be tested on. */
    List<FirmOutcome> check() {
      checkMeans();
      if (price && market.shocks() > 1 && states > 1) {
        assertThat(
                Stream.of(
                        Measure.CYCLE_LENGTH,
                        Measure.SHARE_CYCLE_1,
                        Measure.returns(0),
                        Measure.punishmentLength(1),
                        Measure.valueLeft(0),
                        Measure.SHARE_EQUILIBRIUM_ON_PATH)
                    .map(measure -> measure.of(run, ProfitGain.in(market))))
            .containsOnly(Double.NaN);
        return List.of();
      }
      int rest = path(start, policy[start], 1001).getLast();
      List<Integer> cycle = path(rest, policy[rest], states + 1).stream().distinct().toList();
      assertThat(run.cycleLength()).isEqualTo(cycle.size());
      for (int firm = 0; firm < market.firms(); firm++) {
        checkDeviations(firm, rest, cycle);
        checkEquilibrium(firm, cycle);
      }
      return IntStream.range(0, market.firms()).mapToObj(run::firm).toList();
    }

    /** Works back from the last period, where the examiner works forward from the first. */
    private void checkMeans() {
      int firm = market.firms() - 1;
      double[] earns = new double[states];
      int[][] next = new int[states][market.shocks()];
      for (int state : IntStream.range(0, states).toArray()) {
        earns[state] = market.trade(policy[state]).profit(firm);
        Arrays.setAll(next[state], shock -> next(state, shock, policy[state]));
      }
      double[] sums = new double[states];
      for (int period = 0; period < 1000; period++) {
        double[] earlier = earns.clone();
        for (int state = 0; state < states; state++) {
          for (int reached : next[state]) {
            earlier[state] += sums[reached] / market.shocks();
          }
        }
        sums = earlier;
      }
      assertThat(run.mean().profit(firm)).isCloseTo(sums[start] / 1000, within(1e-11));
    }

    private void checkDeviations(int firm, int rest, List<Integer> cycle) {
      FirmOutcome found = run.firm(firm);
      int greedy = policy[rest][firm];
      IntStream allowed =
          switch (market.choice()) {
            case QUANTITY -> actions(firm).filter(action -> action > greedy);
            case PRICE -> actions(firm).filter(action -> action < greedy);
            case ACTION -> actions(firm).filter(action -> action != greedy);
          };
      int valued = argmax(allowed, action -> q[action]).orElse(greedy);
      int response =
          argmax(actions(firm), action -> market.trade(with(rest, firm, action)).profit(firm))
              .orElseThrow();
      double threshold = discounted(firm, rest, greedy) + 1e-9;
      assertThat(found.bestResponsePays()).isEqualTo(discounted(firm, rest, response) > threshold);
      assertThat(found.qValuePays()).isEqualTo(discounted(firm, rest, valued) > threshold);

      int[] first = with(rest, firm, response);
      List<Integer> path = path(rest, first, states + Impulse.PERIODS);
      for (int period : IntStream.range(0, Impulse.PERIODS).toArray()) {
        assertThat(
                IntStream.range(0, market.firms())
                    .map(each -> found.impulse().action(period, each))
                    .toArray())
            .isEqualTo(period == 0 ? first : policy[path.get(period)]);
      }
      assertThat(found.punishment()).isEqualTo(punishment(path, cycle));
    }

    /** Steps back from the end of the path, for as long as its actions are the cycle's. */
    private int punishment(List<Integer> path, List<Integer> cycle) {
      int place = cycle.indexOf(path.getLast());
      if (place < 0) {
        return FirmOutcome.NO_RETURN;
      }
      int period = path.size() - 1;
      while (period > 0
          && Arrays.equals(
              policy[path.get(period)], policy[cycle.get(Math.floorMod(place--, cycle.size()))])) {
        period--;
      }
      return period;
    }

    private void checkEquilibrium(int firm, List<Integer> cycle) {
      double[][] earns = new double[states][market.actions(firm)];
      int[][] next = new int[states][market.actions(firm)];
      for (int state : IntStream.range(0, states).toArray()) {
        Arrays.setAll(earns[state], action -> market.trade(with(state, firm, action)).profit(firm));
        Arrays.setAll(next[state], action -> next(state, 0, with(state, firm, action)));
      }
      double[] own = new double[states];
      double[] best = new double[states];
      for (int step = 0; step < 70 * states; step++) {
        int state = step % states;
        int greedy = policy[state][firm];
        own[state] = earns[state][greedy] + DELTA * own[next[state][greedy]];
        for (int action = 0; action < market.actions(firm); action++) {
          best[state] =
              Math.max(best[state], earns[state][action] + DELTA * best[next[state][action]]);
        }
      }
      double left = 0;
      boolean onPath = true;
      for (int state : cycle) {
        left += (1 - own[state] / best[state]) / cycle.size();
        onPath &=
            actions(firm)
                .allMatch(
                    action ->
                        earns[state][action] + DELTA * own[next[state][action]]
                            < own[state] + 1e-10);
      }
      assertThat(run.firm(firm).valueLeft()).isCloseTo(left, within(1e-9));
      assertThat(run.firm(firm).optimalOnPath()).isEqualTo(onPath);
      assertThat(run.firm(firm).optimal())
          .isEqualTo(cycle.stream().allMatch(state -> best[state] < own[state] + 1e-10));
    }

    private double discounted(int firm, int from, int action) {
      int[] first = with(from, firm, action);
      List<Integer> path = path(from, first, 41);
      double sum = market.trade(first).profit(firm);
      for (int period = 1; period < path.size(); period++) {
        sum += Math.pow(DELTA, period) * market.trade(policy[path.get(period)]).profit(firm);
      }
      return sum;
    }

    /** The state of each period, when the firms play {@code first} and then their policies. */
    private List<Integer> path(int from, int[] first, int periods) {
      List<Integer> path = new ArrayList<>(List.of(from, next(from, 0, first)));
      while (path.size() < periods) {
        path.add(next(path.getLast(), 0, policy[path.getLast()]));
      }
      return path;
    }

    private int next(int state, int shock, int[] actions) {
      int joint = 0;
      for (int firm = 0; firm < actions.length; firm++) {
        joint = joint * market.actions(firm) + actions[firm];
      }
      int signal = price ? market.marketPrice().orElseThrow().index(shock, actions) : joint;
      return (state * signals + signal) % states;
    }

    private int[] with(int state, int firm, int action) {
      int[] actions = policy[state].clone();
      actions[firm] = action;
      return actions;
    }

    private IntStream actions(int firm) {
      return IntStream.range(0, market.actions(firm));
    }

    private static Optional<Integer> argmax(IntStream actions, IntToDoubleFunction value) {
      return actions.boxed().max(Comparator.comparingDouble(value::applyAsDouble));
    }
  }
}
