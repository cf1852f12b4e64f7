package spoils.kernel.internal.table;

import spoils.kernel.Recorder;
import spoils.kernel.StageGame;

/** How often each {@linkplain StageGame#outcomes outcome} has been played. */
public interface Counts {
  long get(int outcome);

  void clear();

  /** Tells a recorder of all that it holds, in the order of the outcomes. */
  void report(Recorder recorder);

  /** Tells it of one outcome, if that has been played. */
  static void report(StageGame game, int outcome, long times, Recorder recorder) {
    if (times > 0) {
      int rest = outcome / game.joints();
      recorder.played(
          game.situations().get(rest / game.shocks()),
          rest % game.shocks(),
          game.actionsOf(outcome % game.joints()),
          times);
    }
  }
}
