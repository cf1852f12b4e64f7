package spoils.kernel.internal.table;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import spoils.kernel.Agent;
import spoils.kernel.InitialQ;
import spoils.kernel.Rematch;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.random.Draws;
import spoils.kernel.internal.random.SplitMix64;

/** Writes the Q-values with which the runs of a scenario start. */
public final class InitialValues {
  /** The top of the paper's random start. */
  public static final double RANDOM_CEILING = 1e-7;

  private final Scenario scenario;
  private final long[] draws;

  /** For each firm, each action's value against uniformly random rivals. */
  private final double[][] againstUniform;

  public InitialValues(Scenario scenario) {
    this.scenario = scenario;
    draws = new long[Layout.of(scenario).mostActions()];
    againstUniform = new double[scenario.game().firms()][];
    Arrays.setAll(againstUniform, firm -> againstUniformRivals(scenario, firm));
  }

  /** Whether an agent starts at random, in another range than the paper's. */
  public static boolean hasOtherRange(Agent agent) {
    return agent.initialQ() == InitialQ.RANDOM
        && (agent.initialLow() != 0 || agent.initialHigh() != RANDOM_CEILING);
  }

  /** Fills the table firm by firm and state by state, which is the order of the draws. */
  public void write(QTable table, SplitMix64 random) {
    double[] row = new double[table.layout().rowLength()];
    int states = scenario.states();
    for (int firm = 0; firm < againstUniform.length; firm++) {
      double[] values = againstUniform[firm];
      Arrays.setAll(row, at -> at < values.length ? values[at] : Double.NEGATIVE_INFINITY);
      for (int state = 0; state < states; state++) {
        if (scenario.agent(firm).initialQ() == InitialQ.RANDOM) {
          draw(scenario.agent(firm), random, row, values.length);
        }
        MemorySegment.copy(
            row,
            0,
            RawMemory.ALL,
            RawMemory.DOUBLE,
            table.values(table.row(firm, state)),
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
