package spoils.kernel.internal.engine;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import spoils.kernel.Environment;
import spoils.kernel.Recorder;
import spoils.kernel.Scenario;
import spoils.kernel.Situation;
import spoils.kernel.StageGame;
import spoils.kernel.internal.table.Counts;

/**
 * What is played, in stretches of like periods. A counted scenario's are added up by outcome. Any
 * other's are passed on as each ends, since they may all differ.
 */
public final class Stretches implements Counts {
  /** Up to so many outcomes each has a counter. Of more, only those that are played have one. */
  private static final int MOST_DENSE = 1 << 20;

  private final StageGame game;
  private final Environment environment;
  private final boolean counted;
  private final Recorder passOn;
  private final long[] dense;
  private final SortedMap<Integer, Long> sparse = new TreeMap<>();

  // The stretch that is open.
  private final int[] actions;
  private Situation at = Situation.NONE;
  private int shock;
  private long periods;

  Stretches(Scenario scenario, Environment environment, Recorder passOn) {
    game = scenario.game();
    this.environment = environment;
    counted = scenario.counted();
    this.passOn = passOn;
    int outcomes = game.outcomes();
    dense =
        new long[counted && scenario.averageLast() > 0 && outcomes <= MOST_DENSE ? outcomes : 0];
    actions = new int[game.firms()];
  }

  /** Some periods of a counted scenario. */
  public void count(int outcome, int times) {
    if (dense.length > 0) {
      dense[outcome] += times;
    } else {
      sparse.merge(outcome, (long) times, Long::sum);
    }
  }

  /** Some periods like the environment's last, in which firms chose these actions. */
  public void count(int[] chosen, int times) {
    Situation now = environment.situation();
    // A counter is cheaper than a comparison whose result cannot be predicted.
    if (dense.length > 0) {
      count(outcome(now, environment.shock(), chosen), times);
      return;
    }
    if (environment.shock() != shock || !Arrays.equals(chosen, actions) || !now.equals(at)) {
      close();
      shock = environment.shock();
      at = now.equals(at) ? at : now.copy();
      System.arraycopy(chosen, 0, actions, 0, actions.length);
    }
    periods += times;
  }

  private int outcome(Situation situation, int under, int[] chosen) {
    return game.outcome(game.situations().number(situation), under, game.joint(chosen));
  }

  private void close() {
    if (periods > 0 && counted) {
      sparse.merge(outcome(at, shock, actions), periods, Long::sum);
    } else if (periods > 0) {
      passOn.played(at, shock, actions, periods);
    }
    periods = 0;
  }

  @Override
  public long get(int outcome) {
    close();
    return dense.length > 0 ? dense[outcome] : sparse.getOrDefault(outcome, 0L);
  }

  @Override
  public void clear() {
    periods = 0;
    Arrays.fill(dense, 0);
    sparse.clear();
  }

  @Override
  public void report(Recorder recorder) {
    close();
    for (int outcome = 0; outcome < dense.length; outcome++) {
      Counts.report(game, outcome, dense[outcome], recorder);
    }
    sparse.forEach((outcome, times) -> Counts.report(game, outcome, times, recorder));
  }
}
