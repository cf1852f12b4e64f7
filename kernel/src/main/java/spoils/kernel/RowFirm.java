package spoils.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One firm of a {@link RowKernel}: how it chooses, and how it learns. */
final class RowFirm {
  private final RowRules rules;
  private final RowScanner scanner;
  private final StageGame game;
  private final int firm;
  private final Learner learner;
  private final @Nullable Cooling cooling;
  private final @Nullable OwnView view;
  private final long[] choices;
  private final long rows;
  private final long stateBytes;
  private final int length;
  private final int memory;
  private final int[] greedy;

  /** The best value of each state. */
  private final double[] values;

  /**
   * For a firm that updates all actions: the best values again, in the order of its {@link OwnView}
   * where actions are remembered; otherwise room to gather those of one row.
   */
  private final double[] futures;

  private final boolean futuresInOrder;
  private int action;

  RowFirm(GeneralKernel kernel, Scenario scenario, int firm, RowRules rules, RowScanner scanner) {
    Agent agent = scenario.agent(firm);
    this.rules = rules;
    this.scanner = scanner;
    this.firm = firm;
    game = scenario.game();
    learner = agent.learner();
    cooling = agent.boltzmann() ? kernel.schedule.cooling(firm) : null;
    view = agent.updatesAll() ? game.viewOf(firm) : null;
    choices = kernel.schedule.choices();
    rows = kernel.matrices.entry(firm % 2, firm / 2, 0);
    stateBytes = 2L * scenario.pairs() * kernel.matrices.rowBytes();
    length = QMatrices.rowBytes(game.actions(firm)) / Double.BYTES;
    memory = scenario.memory();
    greedy = new int[scenario.states()];
    values = new double[scenario.states()];
    futuresInOrder = memory > 0 && game.actionsObserved();
    futures =
        new double
            [view != null && futuresInOrder
                ? Math.multiplyExact(scenario.states() / game.joints(), view.width)
                : length];
  }

  /** Reads freshly filled matrices. */
  void begin() {
    for (int state = 0; state < greedy.length; state++) {
      rescan(state, state / game.signals(), state % game.signals());
    }
  }

  int greedy(int state) {
    return greedy[state];
  }

  /**
   * Picks the action of the block's period {@code at}, and returns its part of the joint action.
   */
  int choose(int state, int at) {
    if (cooling != null) {
      action = rules.sample(row(state), length, values[state], cooling.scale(at), cooling.draw(at));
    } else {
      int lane =
          (int) (choices[firm / 2 * GeneralSchedule.BLOCK + at] >>> (Integer.SIZE * (firm & 1)));
      action = (greedy[state] & lane) | (lane >>> Short.SIZE);
    }
    return action * game.stride(firm);
  }

  /**
   * Learns from a period, and says whether its greedy action has changed.
   *
   * @param older the older of the state's signals, or 0 if it has fewer than two
   * @param newer the newer of them, or 0 if it has none
   */
  boolean learn(int older, int newer, int shock, int joint, int next) {
    int state = older * game.signals() + newer;
    if (view != null) {
      updateAll(view, state, memory == 2 ? newer : 0, shock, joint);
      return rescan(state, older, newer);
    }
    long entry = row(state) + (long) action * Double.BYTES;
    double old = QMatrices.get(entry);
    double fresh =
        learner.update(
            old, game.profits[(shock * game.joints() + joint) * game.firms() + firm], values[next]);
    QMatrices.set(entry, fresh);
    if (action == greedy[state] && fresh >= old) {
      values[state] = fresh;
      return false;
    }
    return (action == greedy[state] || fresh >= values[state]) && rescan(state, older, newer);
  }

  /** {@code kept} is the part of the state that the next one still holds. */
  private void updateAll(OwnView view, int state, int kept, int shock, int joint) {
    int first = view.places[joint] - action;
    if (memory == 0) {
      Arrays.fill(futures, values[0]);
    } else if (!futuresInOrder) {
      int outcome = shock * game.joints() + joint - action * game.stride(firm);
      for (int each = 0; each < game.actions(firm); each++) {
        futures[each] =
            values[kept * game.signals() + game.signals[outcome + each * game.stride(firm)]];
      }
    }
    rules.update(
        row(state),
        length,
        learner,
        view.profits,
        shock * view.width + first,
        futures,
        futuresInOrder ? kept * view.width + first : 0);
  }

  private boolean rescan(int state, int older, int newer) {
    int before = greedy[state];
    int best = scanner.argmax(row(state), length * Double.BYTES);
    double value = QMatrices.get(row(state) + (long) best * Double.BYTES);
    greedy[state] = best;
    values[state] = value;
    if (view != null && futuresInOrder) {
      futures[older * view.width + view.places[newer]] = value;
    }
    return best != before;
  }

  private long row(int state) {
    return rows + state * stateBytes;
  }
}
