package spoils.output.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import spoils.kernel.Recorder;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.kernel.Situation;
import spoils.kernel.StageGame;
import spoils.measure.MeanPlay;
import spoils.measure.Realisations;
import spoils.study.Cell;

/** A run played with every period recorded, as some learner has no policy to look at. */
final class ActualReplay implements Recorder {
  /** Fewer than a curve of greedy play has, so that each is a mean over more periods. */
  private static final int POINTS = 200;

  private final Cell cell;
  private final StageGame game;
  private final Simulator simulator;
  private final Realisations realisations;
  private final List<Replay.Point> curve = new ArrayList<>();
  private final List<Period> last = new ArrayList<>();
  private MeanPlay stretch;

  /** Whether periods are now played one by one, to be kept in their order. */
  private boolean keeping;

  private ActualReplay(Cell cell, StageGame game, Simulator simulator) {
    this.cell = cell;
    this.game = game;
    this.simulator = simulator;
    realisations = new Realisations(cell.market(), game);
    stretch = new MeanPlay(cell.market(), game);
  }

  static ActualReplay of(
      Cell cell, Scenario scenario, long seed, Simulator simulator, LongConsumer played) {
    ActualReplay replay = new ActualReplay(cell, scenario.game(), simulator);
    long horizon = scenario.maxPeriods();
    long keptFrom = cell.place().isDynamic() ? horizon - Period.FEWEST : horizon;
    simulator.start(cell.recordedThroughout(scenario.game()), seed, replay);
    while (!simulator.finished()) {
      replay.addPoint(Math.ceilDiv(horizon, POINTS), keptFrom);
      played.accept(simulator.periods());
    }
    return replay;
  }

  private void addPoint(long spacing, long keptFrom) {
    long from = simulator.periods();
    stretch = new MeanPlay(cell.market(), game);
    while (!simulator.finished() && simulator.periods() < from + spacing) {
      keeping = simulator.periods() >= keptFrom;
      simulator.advanceTo(keeping ? simulator.periods() + 1 : Math.min(from + spacing, keptFrom));
      if (simulator.periods() >= keptFrom) {
        simulator.flush();
      }
    }
    simulator.flush();
    curve.add(new Replay.Point(simulator.periods(), stretch.meanOf(simulator.periods() - from)));
  }

  @Override
  public void played(Situation at, int shock, int[] actions, long periods) {
    stretch.add(at, shock, actions, (double) periods);
    if (keeping) {
      int[] chosen = actions.clone();
      last.add(new Period(0, at.copy(), shock, chosen, realisations.played(at, shock, chosen)));
    }
  }

  List<Replay.Point> curve() {
    return curve;
  }

  /** The last periods, in a market with a rule or a state; and else none. */
  List<Period> last() {
    return last;
  }
}
