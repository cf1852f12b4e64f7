package spoils.kernel;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What the plain and the tuned kernel for any {@link Scenario} share: memory, start and end. */
abstract sealed class GeneralKernel implements Engine
    permits PlainGeneralKernel, TunedGeneralKernel, RowKernel {
  /** Room for a kernel's own tables. */
  private static final int TABLE_BYTES = 256;

  final QTable table = new QTable();
  final GeneralSchedule schedule = new GeneralSchedule();

  /** The number of periods played, which is also the index of the next one. */
  long period;

  /** The first period after the last change of a greedy action. */
  long stableSince;

  private @Nullable Scenario scenario;

  /** For each firm, each action's value against uniformly random rivals. */
  private double[][] againstUniform = new double[0][];

  @Override
  @SuppressWarnings("ReferenceEquality") // The same instance again is the common, cheap case.
  public final void start(Scenario scenario, long seed) {
    table.check();
    if (scenario != this.scenario) {
      this.scenario = null;
      table.shape(scenario.game().mostActions(), scenario.states() * scenario.pairs(), TABLE_BYTES);
      againstUniform = new double[scenario.game().firms()][];
      Arrays.setAll(againstUniform, firm -> valuesAgainstUniformRivals(scenario, firm));
      prepare(scenario);
      this.scenario = scenario;
    }
    SplittableRandom random = new SplittableRandom(seed);
    fill(random);
    period = 0;
    stableSince = 0;
    begin(Draws.below(random, scenario.states()));
    schedule.reset(scenario, random);
  }

  @Override
  public final void advance() {
    table.check();
    if (!finished()) {
      schedule.advance();
      playBlock();
    }
  }

  @Override
  public final boolean finished() {
    return period >= deadline();
  }

  @Override
  public final long stableFor() {
    return period - stableSince;
  }

  @Override
  public final long periods() {
    return period;
  }

  @Override
  public final double q(int firm, int state, int action) {
    checkRow(firm, state);
    return QTable.get(
        entry(firm, state, Objects.checkIndex(action, scenario().game().actions(firm))));
  }

  @Override
  public final void close() {
    table.close();
  }

  /** Gives one firm the Q-values that it has in {@code trained}, before the first period. */
  final void adopt(int firm, Engine trained) {
    for (int state = 0; state < scenario().states(); state++) {
      for (int action = 0; action < scenario().game().actions(firm); action++) {
        QTable.set(entry(firm, state, action), trained.q(firm, state, action));
      }
    }
    begin(state());
  }

  final Scenario scenario() {
    return requireNonNull(scenario);
  }

  /** Vets a firm and a state that come from outside, before they become an address. */
  final void checkRow(int firm, int state) {
    table.check();
    Objects.checkIndex(firm, scenario().game().firms());
    Objects.checkIndex(state, scenario().states());
  }

  /** Where the table keeps the pair that {@code firm} belongs to, in {@code state}. */
  final int slot(int firm, int state) {
    return state * scenario().pairs() + firm / 2;
  }

  final long entry(int firm, int state, int action) {
    return table.entry(firm % 2, slot(firm, state), action);
  }

  /** The period at which the run ends unless a greedy action changes first. It never falls. */
  final long deadline() {
    return Math.min(stableSince + scenario().stoppingWindow(), scenario().maxPeriods());
  }

  /** Readies whatever holds for all runs of a scenario. */
  void prepare(Scenario scenario) {}

  /** Starts from a freshly filled table. */
  abstract void begin(int state);

  /** Plays to the end of the schedule's block, or to the deadline if that comes first. */
  abstract void playBlock();

  /** Writes the first state, copies it to the others, and then draws the random starts. */
  private void fill(SplittableRandom random) {
    StageGame game = scenario().game();
    for (int firm = 0; firm < 2 * scenario().pairs(); firm++) {
      double[] values = firm < game.firms() ? againstUniform[firm] : new double[1];
      for (int action = 0; action < values.length; action++) {
        QTable.set(entry(firm, 0, action), values[action]);
      }
      table.pad(entry(firm, 0, 0), values.length);
    }
    QTable.repeat(entry(0, 0, 0), 2L * scenario().pairs() * table.rowBytes(), scenario().states());
    for (int firm = 0; firm < game.firms(); firm++) {
      if (scenario().agent(firm).initialQ() == InitialQ.RANDOM) {
        draw(firm, random);
      }
    }
  }

  private void draw(int firm, SplittableRandom random) {
    int actions = scenario().game().actions(firm);
    Agent agent = scenario().agent(firm);
    for (int state = 0; state < scenario().states(); state++) {
      long row = entry(firm, state, 0);
      for (int action = 0; action < actions; action++) {
        QTable.set(
            row + (long) action * Double.BYTES,
            agent.initialLow() + (agent.initialHigh() - agent.initialLow()) * Draws.unit(random));
      }
    }
  }

  /** The mean profit over all rivals' actions and all shocks, over 1 − δ. */
  private static double[] valuesAgainstUniformRivals(Scenario scenario, int firm) {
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
