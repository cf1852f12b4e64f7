package spoils.kernel.internal.engine.threshold;

import java.lang.invoke.MethodHandles;
import java.util.Set;
import spoils.kernel.Scenario;
import spoils.kernel.internal.engine.Engine;
import spoils.kernel.internal.engine.Feature;
import spoils.kernel.internal.engine.Resources;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.Specialisation;

/**
 * The tuned engine for ε-greedy firms that update the played action. It plays every period, and so
 * has the reference engine's bits.
 *
 * <p>It keeps each row's greedy action, and a <em>threshold</em>: the greedy value is at or above
 * it, and every other value at or below. An update that stays strictly on one side cannot change
 * the greedy action, so a row is read only when an update <em>crosses</em>.
 */
public sealed class ThresholdEngine extends Engine permits ClassicEngine {
  public static final Set<Feature> FEATURES =
      Set.of(
          Feature.MORE_FIRMS,
          Feature.UNEQUAL_ACTIONS,
          Feature.SHOCKS,
          Feature.SIGNALS,
          Feature.LOWER_EPSILON,
          Feature.OTHER_INITIAL_RANGE,
          Feature.MIXED_INITIAL_Q,
          Feature.REMATCH,
          Feature.LARGE_TABLE);

  private static final Specialisation<Loop> LOOPS =
      new Specialisation<>(MethodHandles.lookup(), Loop.class, PairwiseLoop.class);

  final Ranking ranking;
  private final Payoffs payoffs;

  /** New for each run, so that it lies among its own thread's objects and shares no cache line. */
  @SuppressWarnings("NullAway.Init") // Every run starts with beginRun.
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
  protected final void beginRun() {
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
