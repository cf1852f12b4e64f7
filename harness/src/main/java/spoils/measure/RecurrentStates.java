package spoils.measure;

import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/**
 * Finds the states of a Markov chain that play never leaves for good: those of its closed classes.
 * This is Tarjan's search for strongly connected components, with its recursion kept in arrays.
 */
final class RecurrentStates {
  private static final int UNSEEN = 0;
  private static final int DONE = Integer.MAX_VALUE;

  private final int[] successors;
  private final int branches;

  /** When the search first met a state, from 1, until its component is {@link #DONE}. */
  private final int[] order;

  /** The earliest state on the stack that a state is known to reach. */
  private final int[] low;

  private final int[] branchesTried;
  private final IntArrayList stack = new IntArrayList();
  private final BitSet recurrent = new BitSet();

  private RecurrentStates(int[] successors, int branches) {
    this.successors = successors;
    this.branches = branches;
    order = new int[successors.length / branches];
    low = new int[order.length];
    branchesTried = new int[order.length];
  }

  /** Takes the {@code branches} successors of each state in turn. State 0 must reach all. */
  static BitSet of(int[] successors, int branches) {
    return new RecurrentStates(successors, branches).search();
  }

  private BitSet search() {
    IntArrayList trail = new IntArrayList();
    trail.addInt(0);
    for (int met = 0; !trail.isEmpty(); ) {
      int state = trail.getInt(trail.size() - 1);
      if (order[state] == UNSEEN) {
        order[state] = ++met;
        low[state] = met;
        stack.addInt(state);
      }
      if (branchesTried[state] == branches) {
        trail.popInt();
        if (low[state] == order[state]) {
          closeComponent(state);
        }
      } else {
        int next = successors[state * branches + branchesTried[state]];
        if (order[next] == UNSEEN) {
          trail.addInt(next);
        } else {
          low[state] = Math.min(low[state], low[next]);
          branchesTried[state]++;
        }
      }
    }
    return recurrent;
  }

  /** A component is closed unless it leads into one that was done before. */
  private void closeComponent(int root) {
    IntArrayList members = new IntArrayList();
    boolean closed = true;
    for (int state = -1; state != root; ) {
      state = stack.popInt();
      members.addInt(state);
      for (int branch = 0; branch < branches; branch++) {
        closed &= order[successors[state * branches + branch]] != DONE;
      }
    }
    for (int state : members) {
      order[state] = DONE;
      low[state] = DONE;
      recurrent.set(state, closed);
    }
  }
}
