package spoils.kernel.internal.engine;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import spoils.kernel.Recorder;
import spoils.kernel.Scenario;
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
  private final boolean counted;
  private final Recorder passOn;
  private final long[] dense;
  private final SortedMap<Integer, Long> sparse = new TreeMap<>();

  // The stretch that is open.
  private final int[] actions;
  private int shock;
  private long periods;

  Stretches(Scenario scenario, Recorder passOn) {
    game = scenario.game();
    counted = scenario.counted();
    this.passOn = passOn;
    long outcomes = (long) game.shocks() * game.joints();
    dense = new long[scenario.averageLast() > 0 && outcomes <= MOST_DENSE ? (int) outcomes : 0];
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

  public void count(int playedUnder, int[] played, int times) {
    // A counter is cheaper than a comparison whose result cannot be predicted.
    if (dense.length > 0) {
      count(playedUnder * game.joints() + game.joint(played), times);
      return;
    }
    if (playedUnder != shock || !Arrays.equals(played, actions)) {
      close();
      shock = playedUnder;
      System.arraycopy(played, 0, actions, 0, actions.length);
    }
    periods += times;
  }

  private void close() {
    if (periods > 0 && counted) {
      sparse.merge(shock * game.joints() + game.joint(actions), periods, Long::sum);
    } else if (periods > 0) {
      passOn.played(shock, actions, periods);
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
      report(recorder, outcome, dense[outcome]);
    }
    sparse.forEach((outcome, times) -> report(recorder, outcome, times));
  }

  private void report(Recorder recorder, int outcome, long times) {
    if (times > 0) {
      recorder.played(outcome / game.joints(), game.actionsOf(outcome % game.joints()), times);
    }
  }
}
