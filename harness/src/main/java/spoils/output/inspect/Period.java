package spoils.output.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import spoils.kernel.Environment;
import spoils.kernel.Scenario;
import spoils.kernel.Situation;
import spoils.measure.ShockDraws;

/**
 * One period of a {@link PlayPath}.
 *
 * @param state 0 if states have no numbers
 */
@SuppressWarnings("ArrayRecordComponent") // Periods are never compared.
record Period(int state, Situation at, int shock, int[] chosen, int[] played) {
  static final int FEWEST = 40;
  private static final int MOST = 200;

  /** Greedy play after a run. Any shocks are drawn from its seed, so it is always the same. */
  static List<Period> greedy(Replay replay) {
    Scenario scenario = replay.simulator().scenario();
    Environment market = new Environment(scenario);
    if (replay.hasStates()) {
      market.startIn(replay.typicalState());
    } else {
      market.moveTo(replay.simulator().position());
    }
    SplittableRandom random = new SplittableRandom(replay.seed());
    List<Period> periods = new ArrayList<>();
    while (periods.size() < Math.clamp(2L * replay.cycleLength(), FEWEST, MOST)) {
      int state = market.state();
      int[] chosen =
          replay.hasStates()
              ? replay.actions(state)
              : IntStream.range(0, scenario.game().firms())
                  .map(firm -> replay.simulator().greedy(firm, market.view(firm)))
                  .toArray();
      market.step(chosen, ShockDraws.next(scenario.game(), market.position().shock(), random));
      periods.add(
          new Period(
              state,
              market.situation().copy(),
              market.shock(),
              chosen,
              market.played(chosen).clone()));
    }
    return periods;
  }

  boolean overruled(int firm) {
    return chosen[firm] != played[firm];
  }
}
