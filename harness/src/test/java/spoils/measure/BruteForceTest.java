package spoils.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import spoils.kernel.Agent;
import spoils.kernel.Learner;
import spoils.kernel.Policies;
import spoils.kernel.Scenario;
import spoils.market.Market;

/** The examiner against playing every period and against value iteration, in random games. */
class BruteForceTest {
  private static final double DELTA = 0.6;

  @Test
  void everyOutcomeAgreesForAnyFirmsShocksAndObservation() {
    SplittableRandom random = new SplittableRandom(1);
    List<FirmResult> checked = new ArrayList<>();
    List<Trial> chains = new ArrayList<>();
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
      Trial each = new Trial(market, price, memory, random);
      checked.addAll(each.check());
      if (!each.run.hasCycle()) {
        chains.add(each);
      }
    }
    assertThat(chains)
        .as("where shocks move the state, play leaves its start or not, and deviations pay in part")
        .anyMatch(each -> each.shares[each.start] == 0)
        .anyMatch(each -> each.shares[each.start] > 0)
        .anyMatch(each -> each.run.firm(0).optimalOnPath())
        .anyMatch(
            each -> Math.abs(each.run.named().get(Measures.DEVIATION_PAYS.key(), 0) - 0.5) < 0.4);
    assertThat(checked)
        .as("every verdict of the two equilibrium checks occurs")
        .anyMatch(FirmResult::optimal)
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
    private final RunResult run;
    private final List<List<Deviation>> everyDeviation;
    private final double[] shares;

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
          Scenario.builder(
                  market.game(price, OptionalDouble.empty()),
                  Collections.nCopies(market.firms(), agent))
              .memory(memory)
              .build();
      StateExaminer examiner = new StateExaminer(market, scenario);
      Policies policies = (firm, state) -> policy[state][firm];
      run = examiner.examine(policies, (_, _, action) -> q[action], start, true, 1);
      everyDeviation = examiner.everyDeviation(policies, start);
      shares = longRunShares();
    }

    List<FirmResult> check() {
      checkMeans();
      for (int firm = 0; firm < market.firms(); firm++) {
        checkEveryPhase(firm);
      }
      if (price && market.shocks() > 1 && states > 1) {
        assertThat(
                Stream.of(
                        Measures.CYCLE_LENGTH,
                        Measures.SHARE_CYCLE_1,
                        Measures.RETURNS.of(0),
                        Measures.PUNISHMENT_LENGTH.of(1),
                        Measures.deviators(DeviationRule.BEST_RESPONSE).none())
                    .map(measure -> measure.of(run, ProfitGain.in(market))))
            .containsOnly(Double.NaN);
        IntStream.range(0, market.firms()).forEach(this::checkExpectedImpulse);
      } else {
        int rest = path(start, policy[start], 1001).getLast();
        List<Integer> cycle = path(rest, policy[rest], states + 1).stream().distinct().toList();
        assertThat(run.cycleLength()).isEqualTo(cycle.size());
        IntStream.range(0, market.firms()).forEach(firm -> checkDeviations(firm, rest, cycle));
      }
      return run.firms();
    }

    /** Plays on until the start is forgotten, and then averages over whole rounds of any period. */
    private double[] longRunShares() {
      double[] now = new double[states];
      now[start] = 1;
      int[][] next = new int[states][];
      Arrays.setAll(next, state -> successors(state, policy[state]));
      for (int period = 0; period < 5000; period++) {
        now = step(now, next);
      }
      double[] sum = new double[states];
      double[] first = now;
      int round = 0;
      do {
        for (int state = 0; state < states; state++) {
          sum[state] += now[state];
        }
        now = step(now, next);
        round++;
      } while (distance(now, first) > 1e-12);
      double periods = round;
      return Arrays.stream(sum).map(each -> each < 1e-30 ? 0 : each / periods).toArray();
    }

    private static double distance(double[] a, double[] b) {
      return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).sum();
    }

    private double[] step(double[] now, int[][] next) {
      double[] then = new double[now.length];
      for (int state = 0; state < now.length; state++) {
        for (int i = 0; now[state] > 0 && i < next[state].length; i++) {
          then[next[state][i]] += now[state] * market.chances().each().get(i);
        }
      }
      return then;
    }

    private void checkMeans() {
      int firm = market.firms() - 1;
      assertThat(run.mean().profit(firm))
          .isCloseTo(mean(actions -> market.trade(actions).profit(firm)), within(1e-11));
      // In this market a firm's price and quantity both equal its action.
      double sold = mean(actions -> Arrays.stream(actions).sum());
      if (sold > 0) {
        assertThat(run.named().get(Measures.MARKET_PRICE.key(), 0))
            .isCloseTo(
                mean(actions -> Arrays.stream(actions).map(x -> x * x).sum()) / sold,
                within(1e-10));
      }
    }

    /** Works back from the last period, where the examiner works forward from the first. */
    private double mean(ToDoubleFunction<int[]> number) {
      double[] earns = new double[states];
      int[][] next = new int[states][market.shocks()];
      for (int state : IntStream.range(0, states).toArray()) {
        earns[state] = number.applyAsDouble(policy[state]);
        Arrays.setAll(next[state], shock -> next(state, shock, policy[state]));
      }
      double[] sums = new double[states];
      for (int period = 0; period < 1000; period++) {
        double[] earlier = earns.clone();
        for (int state = 0; state < states; state++) {
          earlier[state] += expected(sums, next[state]);
        }
        sums = earlier;
      }
      return sums[start] / 1000;
    }

    private void checkDeviations(int firm, int rest, List<Integer> cycle) {
      FirmResult found = run.firm(firm);
      int greedy = policy[rest][firm];
      IntStream allowed =
          switch (market.choice()) {
            case QUANTITY -> actions(firm).filter(action -> action > greedy);
            case PRICE -> actions(firm).filter(action -> action < greedy);
            case ACTION -> actions(firm).filter(action -> action != greedy);
          };
      int valued = argmax(allowed, action -> q[action]).orElse(greedy);
      int response = bestResponse(rest, firm);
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
      assertThat(found.periodsToReturn()).isEqualTo(punishment(path, cycle));
    }

    /** Steps back from the end of the path, for as long as its actions are the cycle's. */
    private int punishment(List<Integer> path, List<Integer> cycle) {
      int place = cycle.indexOf(path.getLast());
      if (place < 0) {
        return FirmResult.NO_RETURN;
      }
      int period = path.size() - 1;
      while (period > 0
          && Arrays.equals(
              policy[path.get(period)], policy[cycle.get(Math.floorMod(place--, cycle.size()))])) {
        period--;
      }
      return period;
    }

    private void checkEveryPhase(int firm) {
      double[][] earns = new double[states][market.actions(firm)];
      int[][][] next = new int[states][market.actions(firm)][];
      for (int state : IntStream.range(0, states).toArray()) {
        Arrays.setAll(earns[state], action -> market.trade(with(state, firm, action)).profit(firm));
        Arrays.setAll(next[state], action -> successors(state, with(state, firm, action)));
      }
      double[] own = new double[states];
      double[] best = new double[states];
      for (int step = 0; step < 70 * states; step++) {
        int state = step % states;
        int greedy = policy[state][firm];
        own[state] = earns[state][greedy] + DELTA * expected(own, next[state][greedy]);
        for (int action = 0; action < market.actions(firm); action++) {
          best[state] =
              Math.max(
                  best[state], earns[state][action] + DELTA * expected(best, next[state][action]));
        }
      }
      double[] rivals = new double[states];
      Arrays.setAll(
          rivals,
          state ->
              (Arrays.stream(policy[state]).sum() - policy[state][firm]) / (market.firms() - 1.0));
      BiFunction<Integer, Integer, Deviation> deviation =
          (state, action) -> {
            int greedy = policy[state][firm];
            double gain = earns[state][action] - earns[state][greedy];
            double loss =
                DELTA * (expected(own, next[state][greedy]) - expected(own, next[state][action]));
            return new Deviation(
                gain,
                loss,
                gain > loss + 1e-10 ? 1 : 0,
                expected(rivals, next[state][action]) - expected(rivals, next[state][greedy]));
          };
      NamedValues named = run.named();
      assertMean(
          new Deviation(
              named.get(Measures.DEVIATION_GAIN.key(), firm),
              named.get(Measures.DEVIATION_LOSS.key(), firm),
              named.get(Measures.DEVIATION_PAYS.key(), firm),
              named.get(Measures.RIVAL_RESPONSE.key(), firm)),
          state -> deviation.apply(state, bestResponse(state, firm)));
      for (int action : actions(firm).toArray()) {
        assertMean(everyDeviation.get(firm).get(action), state -> deviation.apply(state, action));
      }
      assertThat(run.firm(firm).valueLeft())
          .isCloseTo(inTheLongRun(state -> 1 - own[state] / best[state]), within(1e-9));
      assertThat(run.firm(firm).optimalOnPath())
          .isEqualTo(
              onPath()
                  .allMatch(
                      state ->
                          actions(firm)
                              .allMatch(action -> deviation.apply(state, action).pays() == 0)));
      assertThat(run.firm(firm).optimal())
          .isEqualTo(onPath().allMatch(state -> best[state] < own[state] + 1e-10));
    }

    private void assertMean(Deviation found, IntFunction<Deviation> inState) {
      for (ToDoubleFunction<Deviation> number :
          List.<ToDoubleFunction<Deviation>>of(
              Deviation::gain, Deviation::loss, Deviation::pays, Deviation::rivalResponse)) {
        assertThat(number.applyAsDouble(found))
            .isCloseTo(
                inTheLongRun(state -> number.applyAsDouble(inState.apply(state))), within(1e-9));
      }
    }

    /** Works back from each period, where the examiner works forward from the deviation. */
    private void checkExpectedImpulse(int deviator) {
      for (int firm : IntStream.range(0, market.firms()).toArray()) {
        IntFunction<int[]> first = state -> with(state, deviator, bestResponse(state, deviator));
        assertThat(run.impulse(market, deviator, 0, firm))
            .isCloseTo(inTheLongRun(state -> first.apply(state)[firm]), within(1e-9));
        double[] level =
            IntStream.range(0, states).mapToDouble(state -> policy[state][firm]).toArray();
        for (int period = 1; period < Impulse.PERIODS; period++) {
          double[] later = level;
          assertThat(run.impulse(market, deviator, period, firm))
              .isCloseTo(
                  inTheLongRun(state -> expected(later, successors(state, first.apply(state)))),
                  within(1e-9));
          level =
              IntStream.range(0, states)
                  .mapToDouble(state -> expected(later, successors(state, policy[state])))
                  .toArray();
        }
      }
    }

    private IntStream onPath() {
      return IntStream.range(0, states).filter(state -> shares[state] > 0);
    }

    private double inTheLongRun(IntToDoubleFunction number) {
      return onPath().mapToDouble(state -> shares[state] * number.applyAsDouble(state)).sum();
    }

    private double expected(double[] values, int[] next) {
      double sum = 0;
      for (int shock = 0; shock < next.length; shock++) {
        sum += values[next[shock]] * market.chances().each().get(shock);
      }
      return sum;
    }

    private int[] successors(int state, int[] actions) {
      return IntStream.range(0, market.shocks())
          .map(shock -> next(state, shock, actions))
          .toArray();
    }

    private int bestResponse(int state, int firm) {
      return argmax(actions(firm), action -> market.trade(with(state, firm, action)).profit(firm))
          .orElseThrow();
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
      int signal = price ? market.priceSignal().orElseThrow().index(shock, actions) : joint;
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
