package spoils.kernel.internal.engine.threshold;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Scenario;
import spoils.kernel.internal.engine.Resources;
import spoils.kernel.internal.engine.TunedEngine;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.vectorization.VectorizationProvider;

/**
 * The tuned engine for ε-greedy firms that update the played action. It makes every update, and so
 * has the reference engine's bits.
 *
 * <p>It keeps each row's greedy action, and a <em>threshold</em>: the greedy value is at or above
 * it, and every other value at or below. An update that stays strictly on one side cannot change
 * the greedy action, so a row is read only when an update <em>crosses</em>.
 *
 * <p>A {@link Loop} plays while firms explore or policies move. In the <em>quiet</em> stretches
 * between, play goes round a cycle, and {@link CycleLaps} takes over. Under shocks, firms that move
 * in turn have a {@link GreedyWalk} in its place.
 */
public sealed class ThresholdEngine extends TunedEngine permits ClassicEngine {

  /** The periods that play usually needs to find its cycle again after an exploration. */
  private static final int SETTLING = 8;

  /** Starting on a cycle costs about as much as playing this many periods. */
  private static final int SHORTEST_SKIP = 16;

  private final LoopLayout layout;
  private final Sizes sizes;
  private final VectorizationProvider provider;
  private final Payoffs payoffs;
  private final CycleLaps laps;
  private final @Nullable GreedyWalk walk;

  /** Whether quiet stretches can do without the loop. */
  private final boolean skips;

  private Shape shape;
  private Ranking ranking;

  /** New for each run, so that it lies among its own thread's objects and shares no cache line. */
  @SuppressWarnings("NullAway.Init") // Every run starts with beginRun.
  private Loop loop;

  public ThresholdEngine(Scenario scenario, Resources resources) {
    super(scenario, resources, LoopLayout.of(scenario).extraBytes());
    layout = LoopLayout.of(scenario);
    sizes = Sizes.of(layout);
    skips =
        Integer.bitCount(layout.learners()) == scenario.game().firms()
            && (scenario.alternating()
                ? states.shocks() == 1 || layout.walks()
                : !states.movedByShocks() && layout.planners() == 0);
    payoffs = resources.payoffs();
    provider = resources.provider();
    shape = Shape.of(layout, payoffs, repaysSizes());
    ranking = Ranking.of(shape, scenario, payoffs, table, schedule, provider);
    laps = new CycleLaps(scenario, resources, table, layout, schedule);
    walk = layout.walks() ? new GreedyWalk(scenario, table, layout, schedule) : null;
    Loop.prepare(layout, table, scenario, payoffs);
  }

  /** It plays any game and any views, as long as no firm needs a whole row in every period. */
  public static boolean plays(Scenario scenario) {
    return hasTables(scenario)
        && IntStream.range(0, scenario.game().firms())
            .allMatch(
                firm ->
                    knows(scenario.algorithm(firm))
                        && !updatesAll(scenario.algorithm(firm))
                        && !scenario.exploration(firm).isBoltzmann());
  }

  @Override
  public final int greedy(int firm, int view) {
    return table.greedy(table.row(firm, view));
  }

  @Override
  protected final void beginRun() {
    if (shape.sizes() == null && repaysSizes()) {
      shape = Shape.of(layout, payoffs, true);
      ranking = Ranking.of(shape, scenario, payoffs, table, schedule, provider);
    }
    ranking.rankAll();
    loop = Loop.of(layout, shape, sizes, table, scenario, schedule, payoffs, state);
  }

  @Override
  protected final void playBlock() {
    loop.beginBlock();
    if (skips && !schedule.dense()) {
      for (int from = 0; from < schedule.length() && !finished(); ) {
        int to = schedule.nextExploration(from);
        if (to - from >= SETTLING + SHORTEST_SKIP) {
          playUntil(schedule.start() + from + SETTLING);
          playQuietly(schedule.start() + to);
        }
        from = to + 1;
      }
    }
    playUntil(schedule.end());
    ranking.endBlock(schedule.length(), countsTies());
  }

  @Override
  protected final int play(int from, int to) {
    int changedAt = 0;
    for (int at = from; at < to; ) {
      at = loop.play(at, to);
      if (loop.queued != 0) {
        changedAt = Math.max(changedAt, ranking.rank(loop.queued));
      }
    }
    state = loop.state;
    return changedAt;
  }

  /**
   * Passes at most {@code room} periods in which nobody explores: in whole laps of the greedy
   * cycle, or on a walk. Returns how many, perhaps none.
   */
  int passQuietly(int room) {
    // While greedy actions keep changing, the attempt would be in vain.
    if (stableFor() < SETTLING) {
      return 0;
    }
    int at = (int) (periods() - schedule.start());
    // The loop counts periods faster than they could be counted after a walk.
    return walk != null
        ? walk.attempt(state, at, (int) Math.min(room, untallied()))
        : laps.attempt(state, at, room);
  }

  /** Whether many ties may make the ranking switch to its way for them. */
  boolean countsTies() {
    return true;
  }

  /** Firms that move in turn always have their sizes in their loop. */
  private boolean repaysSizes() {
    return scenario.alternating() || !provider.early(table.layout().entries());
  }

  /** Plays a quiet stretch, and backs off to the loop where it cannot do without. */
  private void playQuietly(long until) {
    int backOff = SETTLING;
    for (long room; (room = Math.min(until, earliestEnd()) - periods()) >= SHORTEST_SKIP; ) {
      int passed = passQuietly((int) room);
      skip(passed);
      if (walk != null && passed > 0) {
        state = loop.state = walk.state();
      }
      if (passed == 0) {
        playUntil(Math.min(until, periods() + backOff));
        backOff += backOff / 2;
      }
    }
  }
}
