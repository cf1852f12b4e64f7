package spoils.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Checks a run's tests of collusion by brute force, in a game that a subclass writes out. */
abstract class ValueIteration {
  static final double DELTA = 0.6;

  abstract boolean tested(int firm);

  abstract boolean moves(int firm, int state);

  /** What all firms choose. */
  abstract int[] greedy(int state);

  /** The joint choices that a firm can bring about. */
  abstract List<int[]> options(int firm, int state);

  abstract double profit(int firm, int state, int[] actions);

  /** The mean level of what a firm's rivals play, if all are greedy. */
  abstract double rivals(int firm, int state);

  /** The chance of each next state. */
  abstract Map<Integer, Double> successors(int state, int[] actions);

  List<FirmResult> check(RunResult run, int states, int start) {
    double[] now = new double[states];
    now[start] = 1;
    double[] visits = new double[now.length];
    List<Map<Integer, Double>> greedy =
        IntStream.range(0, now.length).mapToObj(state -> successors(state, greedy(state))).toList();
    for (int period = 0; period < 1000; period++) {
      double[] then = step(now, greedy);
      for (int state = 0; state < now.length; state++) {
        visits[state] += now[state] / 1000;
      }
      now = then;
    }
    // Half of the mass stays put, so that cycles even out.
    for (double moved = 1; moved > 1e-15; ) {
      double[] then = step(now, greedy);
      moved = 0;
      for (int state = 0; state < now.length; state++) {
        moved = Math.max(moved, Math.abs(then[state] - now[state]));
        now[state] = (now[state] + then[state]) / 2;
      }
    }
    for (int firm : IntStream.range(0, run.firms().size()).toArray()) {
      assertThat(run.mean().profit(firm))
          .isCloseTo(
              mean(visits, _ -> true, state -> profit(firm, state, greedy(state))), within(1e-11));
      assertThat(run.firm(firm).tested()).isEqualTo(tested(firm));
      if (tested(firm)) {
        checkTests(run, firm, now);
      } else {
        assertThat(run.named().get(Measures.DEVIATION_PAYS.key(), firm)).isNaN();
      }
    }
    return run.firms();
  }

  private void checkTests(RunResult run, int firm, double[] shares) {
    double[] own = values(firm, shares.length, false);
    double[] best = values(firm, shares.length, true);
    IntFunction<int[]> deviated =
        state ->
            options(firm, state).stream()
                .max(Comparator.comparingDouble(actions -> profit(firm, state, actions)))
                .orElseThrow();
    IntToDoubleFunction gain =
        state -> profit(firm, state, deviated.apply(state)) - profit(firm, state, greedy(state));
    IntToDoubleFunction loss =
        state ->
            DELTA
                * (after(state, greedy(state), next -> own[next])
                    - after(state, deviated.apply(state), next -> own[next]));
    IntToDoubleFunction rivals = state -> rivals(firm, state);
    Map.<String, IntToDoubleFunction>of(
            Measures.DEVIATION_GAIN.key(),
            gain,
            Measures.DEVIATION_LOSS.key(),
            loss,
            Measures.DEVIATION_PAYS.key(),
            state -> gain.applyAsDouble(state) > loss.applyAsDouble(state) + 1e-10 ? 1 : 0,
            Measures.RIVAL_RESPONSE.key(),
            state ->
                after(state, deviated.apply(state), rivals) - after(state, greedy(state), rivals))
        .forEach(
            (measure, number) ->
                assertThat(run.named().get(measure, firm))
                    .as("%s", measure)
                    .isCloseTo(mean(shares, state -> moves(firm, state), number), within(1e-8)));

    int[] path = IntStream.range(0, shares.length).filter(state -> shares[state] > 1e-10).toArray();
    FirmResult found = run.firm(firm);
    assertThat(found.valueLeft())
        .isCloseTo(mean(shares, _ -> true, state -> 1 - own[state] / best[state]), within(1e-8));
    assertThat(found.optimal())
        .isEqualTo(Arrays.stream(path).allMatch(state -> best[state] < own[state] + 1e-10));
    assertThat(found.optimalOnPath())
        .isEqualTo(
            Arrays.stream(path)
                .allMatch(
                    state ->
                        bestOf(workedOut(firm, state, options(firm, state)), own)
                            < own[state] + 1e-10));
  }

  /** A joint choice in a state, worked out once. */
  private record Option(double profit, Map<Integer, Double> successors) {
    double value(double[] values) {
      double value = profit;
      for (Map.Entry<Integer, Double> next : successors.entrySet()) {
        value += DELTA * next.getValue() * values[next.getKey()];
      }
      return value;
    }
  }

  private List<Option> workedOut(int firm, int state, List<int[]> options) {
    return options.stream()
        .map(actions -> new Option(profit(firm, state, actions), successors(state, actions)))
        .toList();
  }

  /** Of the firm's greedy policy, or of its best. */
  private double[] values(int firm, int states, boolean best) {
    List<List<Option>> options =
        IntStream.range(0, states)
            .mapToObj(
                state ->
                    workedOut(
                        firm, state, best ? options(firm, state) : List.<int[]>of(greedy(state))))
            .toList();
    double[] values = new double[states];
    for (int sweep = 0; sweep < 60; sweep++) {
      Arrays.setAll(values, state -> bestOf(options.get(state), values));
    }
    return values;
  }

  private static double bestOf(List<Option> options, double[] values) {
    return options.stream().mapToDouble(option -> option.value(values)).max().orElseThrow();
  }

  private double after(int state, int[] actions, IntToDoubleFunction number) {
    return successors(state, actions).entrySet().stream()
        .mapToDouble(next -> next.getValue() * number.applyAsDouble(next.getKey()))
        .sum();
  }

  private static double[] step(double[] now, List<Map<Integer, Double>> successors) {
    double[] then = new double[now.length];
    for (int state = 0; state < now.length; state++) {
      double mass = now[state];
      if (mass > 0) {
        successors.get(state).forEach((next, chance) -> then[next] += mass * chance);
      }
    }
    return then;
  }

  private static double mean(double[] shares, IntPredicate counts, IntToDoubleFunction number) {
    int[] counted = IntStream.range(0, shares.length).filter(counts).toArray();
    return Arrays.stream(counted)
            .mapToDouble(state -> shares[state] * number.applyAsDouble(state))
            .sum()
        / Arrays.stream(counted).mapToDouble(state -> shares[state]).sum();
  }
}
