package spoils.kernel;

import static spoils.kernel.RawMemory.ALL;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Writes the Q-values with which the runs of a scenario start. */
final class InitialValues {
  /** The top of the paper's random start. */
  static final double RANDOM_CEILING = 1e-7;

  /** The most that is copied at once, so that the source stays in the first cache. */
  private static final int COPY_BYTES = 1 << 14;

  private final Scenario scenario;

  /** For each firm, each action's value against uniformly random rivals. */
  private final double[][] againstUniform;

  InitialValues(Scenario scenario) {
    this.scenario = scenario;
    againstUniform = new double[scenario.game().firms()][];
    Arrays.setAll(againstUniform, firm -> againstUniformRivals(scenario, firm));
  }

  /** Writes the first state, copies it to the others, and then draws the random starts. */
  void write(QTable table, SplittableRandom random) {
    for (int firm = 0; firm < 2 * table.layout().pairs(); firm++) {
      // An idle row has one action, worth 0.
      double[] values = firm < againstUniform.length ? againstUniform[firm] : new double[1];
      for (int at = 0; at < table.rowBytes() / Double.BYTES; at++) {
        table.set(firm, 0, at, at < values.length ? values[at] : Double.NEGATIVE_INFINITY);
      }
    }
    repeatFirstState(table);
    for (int firm = 0; firm < againstUniform.length; firm++) {
      if (scenario.agent(firm).initialQ() == InitialQ.RANDOM) {
        draw(table, firm, random);
      }
    }
  }

  private static void repeatFirstState(QTable table) {
    long stateBytes = table.layout().stateBytes();
    long total = stateBytes * table.layout().states().size();
    long largest = Math.ceilDiv(COPY_BYTES, stateBytes) * stateBytes;
    for (long done = stateBytes, step; done < total; done += step) {
      step = Math.min(Math.min(done, largest), total - done);
      MemorySegment.copy(ALL, table.rows(), ALL, table.rows() + done, step);
    }
  }

  private void draw(QTable table, int firm, SplittableRandom random) {
    int states = scenario.states();
    int actions = scenario.game().actions(firm);
    double low = scenario.agent(firm).initialLow();
    double width = scenario.agent(firm).initialHigh() - low;
    for (int state = 0; state < states; state++) {
      long row = table.row(firm, state);
      for (int action = 0; action < actions; action++) {
        RawMemory.set(row, action, low + width * Draws.unit(random));
      }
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
