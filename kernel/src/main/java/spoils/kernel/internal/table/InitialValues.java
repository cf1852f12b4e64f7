package spoils.kernel.internal.table;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import spoils.kernel.Algorithm;
import spoils.kernel.Scenario;
import spoils.kernel.Seat;
import spoils.kernel.StageGame;
import spoils.kernel.algorithm.FixedRule;
import spoils.kernel.algorithm.QLearning;
import spoils.kernel.algorithm.QLearning.Start;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.SplitMix64;

/**
 * Writes the values with which the runs of a scenario start. A firm that follows a rule gets values
 * that make the rule's action the greedy one, so engines need only leave them alone.
 */
public final class InitialValues {
  private static final double SMALL = Start.NEAR_ZERO.high();

  private final Scenario scenario;
  private final long[] draws;

  /** For each firm, the row that it has in every view, unless it starts at random or has a rule. */
  private final double[][] rows;

  /** For each firm, its rule's action in each view; none if it learns. */
  private final int[][] answers;

  public InitialValues(Scenario scenario) {
    this.scenario = scenario;
    draws = new long[Layout.of(scenario).mostActions()];
    rows = new double[scenario.game().firms()][];
    answers = new int[rows.length][];
    for (int firm = 0; firm < rows.length; firm++) {
      Algorithm algorithm = scenario.algorithm(firm);
      Seat seat = scenario.seat(firm);
      rows[firm] =
          algorithm instanceof QLearning q && q.start() instanceof Start.UniformRival
              ? q.againstUniformRivals(seat)
              : new double[seat.actions()];
      answers[firm] = algorithm instanceof FixedRule rule ? rule.answers(seat) : new int[0];
    }
  }

  /**
   * Fills the table firm by firm and view by view, which is the order of the draws. The rows beyond
   * a firm's last view repeat it, and are never played.
   */
  public void write(QTable table, SplitMix64 random) {
    double[] row = new double[table.layout().rowLength()];
    for (int firm = 0; firm < rows.length; firm++) {
      Algorithm algorithm = scenario.algorithm(firm);
      double[] values = rows[firm];
      Arrays.setAll(row, at -> at < values.length ? values[at] : Double.NEGATIVE_INFINITY);
      int views = scenario.views(firm);
      for (int view = 0; view < table.layout().views(); view++) {
        if (view < answers[firm].length) {
          Arrays.fill(row, 0, values.length, 0);
          row[answers[firm][view]] = SMALL;
        } else if (view < views
            && algorithm instanceof QLearning q
            && q.start() instanceof Start.Random range) {
          draw(range, random, row, values.length);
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

  /** What Q-values stay within: the starts, and a table's profits over 1 − δ. */
  public static DoubleSummaryStatistics bounds(Scenario scenario, double[] profits) {
    StageGame game = scenario.game();
    DoubleSummaryStatistics range = DoubleStream.of(0, SMALL).summaryStatistics();
    for (int firm = 0; firm < game.firms(); firm++) {
      Algorithm algorithm = scenario.algorithm(firm);
      for (int place = firm; place < profits.length; place += game.firms()) {
        range.accept(profits[place] / (1 - algorithm.discount()));
      }
      if (algorithm instanceof QLearning q
          && q.start() instanceof Start.Random(double low, double high)) {
        range.accept(low);
        range.accept(high);
      }
    }
    return range;
  }

  private void draw(Start.Random range, SplitMix64 random, double[] row, int actions) {
    double low = range.low();
    double width = range.high() - low;
    random.fill(draws, actions);
    for (int action = 0; action < actions; action++) {
      row[action] = low + width * Draws.unit(draws[action]);
    }
  }
}
