package spoils.kernel.internal.table;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.stream.DoubleStream;
import spoils.kernel.Agent;
import spoils.kernel.InitialQ;
import spoils.kernel.Rematch;
import spoils.kernel.Rule;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.StateSpace;
import spoils.kernel.Views;
import spoils.kernel.internal.random.Draws;
import spoils.kernel.internal.random.SplitMix64;

/**
 * Writes the Q-values with which the runs of a scenario start. A firm that follows a rule gets
 * values that make the rule's action the greedy one, so engines need only leave them alone.
 */
public final class InitialValues {
  /** The top of the paper's random start. */
  public static final double RANDOM_CEILING = 1e-7;

  private final Scenario scenario;
  private final long[] draws;

  /** For each firm, each action's value against uniformly random rivals. */
  private final double[][] againstUniform;

  /** For each firm, its rule's action in each view; none if it learns. */
  private final int[][] ruled;

  public InitialValues(Scenario scenario) {
    this.scenario = scenario;
    draws = new long[Layout.of(scenario).mostActions()];
    againstUniform = new double[scenario.game().firms()][];
    Arrays.setAll(againstUniform, firm -> againstUniformRivals(scenario, firm));
    ruled = new int[againstUniform.length][];
    Arrays.setAll(
        ruled,
        firm ->
            scenario
                .agent(firm)
                .rule()
                .map(rule -> tabulate(scenario, firm, rule))
                .orElse(new int[0]));
  }

  /** Whether an agent starts at random, in another range than the paper's. */
  public static boolean hasOtherRange(Agent agent) {
    return agent.initialQ() == InitialQ.RANDOM
        && (agent.initialLow() != 0 || agent.initialHigh() != RANDOM_CEILING);
  }

  /**
   * Fills the table firm by firm and view by view, which is the order of the draws. The rows beyond
   * a firm's last view repeat it, and are never played.
   */
  public void write(QTable table, SplitMix64 random) {
    double[] row = new double[table.layout().rowLength()];
    for (int firm = 0; firm < againstUniform.length; firm++) {
      Agent agent = scenario.agent(firm);
      double[] values = againstUniform[firm];
      Arrays.setAll(row, at -> at < values.length ? values[at] : Double.NEGATIVE_INFINITY);
      int views = scenario.views(firm);
      for (int view = 0; view < table.layout().views(); view++) {
        if (view < ruled[firm].length) {
          Arrays.fill(row, 0, values.length, 0);
          row[ruled[firm][view]] = RANDOM_CEILING;
        } else if (view < views && agent.initialQ() == InitialQ.RANDOM) {
          draw(agent, random, row, values.length);
        }
        MemorySegment.copy(
            row,
            0,
            RawMemory.ALL,
            RawMemory.DOUBLE,
            table.values(table.row(firm, view)),
            row.length);
      }
    }
  }

  /** What Q-values stay within: the starts, also those before a rematch, and profits over 1 − δ. */
  public static DoubleSummaryStatistics bounds(Scenario scenario) {
    StageGame game = scenario.game();
    DoubleSummaryStatistics range = DoubleStream.of(0, RANDOM_CEILING).summaryStatistics();
    for (int firm = 0; firm < game.firms(); firm++) {
      Agent agent = scenario.agent(firm);
      for (int shock = 0; shock < game.shocks(); shock++) {
        for (int joint = 0; joint < game.joints(); joint++) {
          range.accept(game.profit(firm, shock, joint) / (1 - agent.learner().delta()));
        }
      }
      if (agent.initialQ() == InitialQ.RANDOM || scenario.rematch() != Rematch.NONE) {
        range.accept(agent.initialLow());
        range.accept(agent.initialHigh());
      }
    }
    return range;
  }

  private void draw(Agent agent, SplitMix64 random, double[] row, int actions) {
    double low = agent.initialLow();
    double width = agent.initialHigh() - low;
    random.fill(draws, actions);
    for (int action = 0; action < actions; action++) {
      row[action] = low + width * Draws.unit(draws[action]);
    }
  }

  /** Asks a rule about each view, in the first state that has it. */
  private static int[] tabulate(Scenario scenario, int firm, Rule rule) {
    StageGame game = scenario.game();
    Views views = Views.of(scenario);
    StateSpace states = views.states();
    int[] actions = new int[scenario.views(firm)];
    Arrays.fill(actions, -1);
    for (int state = 0; state < states.size(); state++) {
      int view = views.view(firm, state);
      if (actions[view] < 0) {
        int[] last = game.actionsOf(states.joint(state, 1));
        last[firm] = Rule.UNSEEN;
        int shock = views.sight(firm).shocks() > 0 ? states.heldShock(state, 0) : Rule.UNSEEN;
        actions[view] =
            Objects.checkIndex(rule.action(game, firm, shock, last), game.actions(firm));
      }
    }
    return actions;
  }

  /** The mean profit over all rivals' actions and all shocks, over 1 − δ. */
  private static double[] againstUniformRivals(Scenario scenario, int firm) {
    StageGame game = scenario.game();
    double[] values = new double[game.actions(firm)];
    for (int joint = 0; joint < game.joints(); joint++) {
      values[joint / game.stride(firm) % values.length] += game.expectedProfit(firm, joint);
    }
    int profiles = game.joints() / values.length;
    double delta = scenario.agent(firm).learner().delta();
    Arrays.setAll(values, action -> values[action] / profiles / (1 - delta));
    return values;
  }
}
