package spoils.kernel.internal.engine.firm;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import spoils.kernel.Environment;
import spoils.kernel.Seat;
import spoils.kernel.algorithm.QLearning;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.table.UpdateRule;

/** {@link QLearning}. */
final class QFirm extends ValueFirm {
  private static final int NONE = -1;

  private final QLearning algorithm;
  private final Environment environment;
  private final UpdateRule rule;
  private final boolean sarsa;
  private final boolean updatesAll;

  /** Where it has last chosen. */
  private int view;

  /** A SARSA firm's next action. */
  private int planned;

  QFirm(Place place, QLearning algorithm) {
    super(place);
    this.algorithm = algorithm;
    environment = place.environment();
    rule = UpdateRule.of(place.scenario(), firm);
    sarsa = algorithm.update() == QLearning.Update.SARSA;
    updatesAll = algorithm.update() == QLearning.Update.ALL;
  }

  @Override
  void start(SplitMix64 random) {
    double[] values = new double[place.length()];
    Arrays.fill(values, Double.NEGATIVE_INFINITY);
    for (int each = 0; each < greedy.length; each++) {
      if (each == 0 || algorithm.start() instanceof QLearning.Start.Random) {
        firstRow(algorithm, place.seat(), random, values);
      }
      MemorySegment.copy(values, 0, RawMemory.ALL, RawMemory.DOUBLE, row(each), values.length);
    }
  }

  /** Writes the values with which a view starts. */
  static void firstRow(QLearning algorithm, Seat seat, SplitMix64 random, double[] values) {
    if (algorithm.start() instanceof QLearning.Start.Random(double low, double high)) {
      for (int action = 0; action < seat.actions(); action++) {
        values[action] = low + (high - low) * Draws.unit(random);
      }
    } else {
      System.arraycopy(algorithm.againstUniformRivals(seat), 0, values, 0, seat.actions());
    }
  }

  @Override
  void takeOver(TunedFirm trained) {
    for (int each = 0; each < greedy.length; each++) {
      for (int action = 0; action < place.actions(); action++) {
        RawMemory.set(row(each), action, trained.value(each, action));
      }
    }
    beginRun();
  }

  @Override
  void beginRun() {
    super.beginRun();
    planned = sarsa ? open(environment.view(firm)) : NONE;
  }

  @Override
  boolean readsAlternatives() {
    return updatesAll;
  }

  @Override
  int choose(int at) {
    view = environment.view(firm);
    return sarsa ? planned : pick(view, at);
  }

  @Override
  boolean learn(int action, double profit, int at) {
    if (updatesAll) {
      return updateAll();
    }
    int next = environment.view(firm);
    double future = best[next];
    if (sarsa) {
      planned = pick(next, at);
      future = get(next, planned);
    }
    return set(view, action, rule.apply(get(view, action), profit, future));
  }

  /** The best values stand until the whole row is written, as the next view may be this one. */
  private boolean updateAll() {
    double[] profits = place.feedback().alternatives(firm);
    long row = row(view);
    for (int action = 0; action < place.actions(); action++) {
      double future = best[environment.viewAfter(firm, action)];
      RawMemory.set(row, action, rule.apply(RawMemory.get(row, action), profits[action], future));
    }
    return rewritten(view);
  }

  @Override
  double value(int in, int action) {
    return get(in, action);
  }
}
