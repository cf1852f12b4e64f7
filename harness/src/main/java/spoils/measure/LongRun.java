package spoils.measure;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The path of greedy play: the states that it keeps coming back to, and their long-run shares. */
final class LongRun {
  private final int[] states;
  private final double[] weights;
  private final double total;

  /** Takes over the arrays. The weights are in proportion to the shares. */
  LongRun(int[] states, double[] weights) {
    this.states = states;
    this.weights = weights;
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    total = sum;
  }

  /** The states of a cycle, in the order of play. */
  static LongRun of(Play play, Play.Path cycle) {
    int[] states = new int[cycle.length()];
    for (int i = 0, state = cycle.entry(); i < states.length; i++, state = play.next(state)) {
      states[i] = state;
    }
    double[] weights = new double[states.length];
    Arrays.fill(weights, 1);
    return new LongRun(states, weights);
  }

  /** The part of the path in which a firm moves, with the shares of its moves. */
  LongRun movesOf(int firm, Play play) {
    if (play.turns == 1) {
      return this;
    }
    int[] places =
        IntStream.range(0, size()).filter(place -> play.moves(firm, states[place])).toArray();
    return new LongRun(
        Arrays.stream(places).map(this::state).toArray(),
        Arrays.stream(places).mapToDouble(place -> weights[place]).toArray());
  }

  int size() {
    return states.length;
  }

  int state(int place) {
    return states[place];
  }

  double share(int place) {
    return weights[place] / total;
  }

  /** The long-run mean of what {@code ofPlace} gives for each place, from 0 to below the size. */
  double mean(IntToDoubleFunction ofPlace) {
    double sum = 0;
    for (int place = 0; place < states.length; place++) {
      sum += weights[place] * ofPlace.applyAsDouble(place);
    }
    return sum / total;
  }
}
