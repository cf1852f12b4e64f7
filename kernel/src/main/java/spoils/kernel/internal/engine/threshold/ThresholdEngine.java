package spoils.kernel.internal.engine.threshold;

import java.lang.invoke.MethodHandles;
import java.util.Set;
import spoils.kernel.Scenario;
import spoils.kernel.internal.engine.Engine;
import spoils.kernel.internal.engine.Feature;
import spoils.kernel.internal.engine.Resources;
import spoils.kernel.internal.engine.Specialisation;
import spoils.kernel.internal.table.Payoffs;

/**
 * The tuned engine for ε-greedy firms that update the played action. It keeps each greedy action on
 * record, and reads a row only when an update crosses its threshold (see {@code SlotHeader}). It
 * plays every period, and so has the reference engine's bits.
 */
public sealed class ThresholdEngine extends Engine permits ClassicEngine {
  public static final Set<Feature> FEATURES =
      Set.of(
          Feature.MORE_FIRMS,
          Feature.UNEQUAL_ACTIONS,
          Feature.SHOCKS,
          Feature.SIGNALS,
          Feature.LOWER_EPSILON,
          Feature.OTHER_RANDOM_START,
          Feature.MIXED_STARTS,
          Feature.REMATCH,
          Feature.TOO_LARGE_FOR_AN_EXPERIMENT);

  private static final Specialisation<Loop> LOOPS =
      new Specialisation<>(MethodHandles.lookup(), Loop.class, PairwiseLoop.class);

  final Ranking ranking;
  private final Payoffs payoffs;

  /** New for each run, so that it lies among its own thread's objects and shares no cache line. */
  @SuppressWarnings("NullAway.Init") // Every run starts with readTable.
  private Loop loop;

  public ThresholdEngine(Scenario scenario, Resources resources) {
    this(scenario, resources, PairwiseLoop.CONSTANTS_BYTES);
  }

  ThresholdEngine(Scenario scenario, Resources resources, long constantsBytes) {
    super(scenario, resources, constantsBytes);
    payoffs = resources.payoffs();
    ranking = new Ranking(scenario, table, resources.provider());
  }

  Loop newLoop() {
    return LOOPS.create(table.layout(), table, schedule, scenario, payoffs, state);
  }

  @Override
  public final int action(int firm, int state) {
    return table.policy(firm, state);
  }

  @Override
  protected final void readTable() {
    ranking.rankAll();
    loop = newLoop();
  }

  @Override
  protected void playBlock() {
    playUntil(schedule.end());
    ranking.endBlock(schedule.end() - schedule.start());
  }

  @Override
  protected final int play(int from, int to) {
    int changedAt = 0;
    for (int at = from; at < to; ) {
      at = loop.playBatch(schedule.choices(), at, to);
      if (loop.queued != 0) {
        changedAt = Math.max(changedAt, ranking.rank(loop.queued));
      }
    }
    state = loop.state;
    return changedAt;
  }
}
