package spoils.outcome;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;

/** Greedy play in which shocks move the state, over the states that it can reach from a start. */
final class MarkovChain {
  private final int shocks;
  private final IntArrayList states = new IntArrayList();

  /** By place in {@link #states}, then shock: the place of the next state. */
  private final int[] successors;

  MarkovChain(GreedyPlay play, int shocks, int start) {
    this.shocks = shocks;
    Int2IntHashMap places = new Int2IntHashMap(-1);
    IntArrayList found = new IntArrayList();
    places.put(start, 0);
    states.addInt(start);
    for (int place = 0; place < states.size(); place++) {
      for (int shock = 0; shock < shocks; shock++) {
        int next = play.nextWithShock(states.getInt(place), shock);
        if (!places.containsKey(next)) {
          places.put(next, states.size());
          states.addInt(next);
        }
        found.addInt(places.get(next));
      }
    }
    successors = found.toIntArray();
  }

  /** Each state that is visited in the first {@code periods} periods, with its expected share. */
  List<Visit> visits(int periods) {
    double[] expected = new double[states.size()];
    double[] now = new double[expected.length];
    double[] then = new double[expected.length];
    now[0] = 1;
    for (int period = 0; period < periods; period++) {
      for (int place = 0; place < now.length; place++) {
        expected[place] += now[place];
        double each = now[place] / shocks;
        for (int shock = 0; shock < shocks; shock++) {
          then[successors[place * shocks + shock]] += each;
        }
      }
      System.arraycopy(then, 0, now, 0, now.length);
      Arrays.fill(then, 0);
    }
    return IntStream.range(0, expected.length)
        .filter(place -> expected[place] > 0)
        .mapToObj(place -> new Visit(states.getInt(place), expected[place] / periods))
        .toList();
  }
}
