package spoils.measure;

import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.market.Market;

/** For runs in which some learner has no policy to test. They are judged by their actual play. */
final class PlayExaminer extends Examiner {
  PlayExaminer(Market market, Scenario scenario) {
    super(market, scenario);
  }

  @Override
  public RunResult examine(Simulator run) {
    return untested(run, actual.orElseThrow().mean(), RunResult.NO_POLICIES);
  }

  @Override
  public MeanPlay greedyPlay(Simulator run) {
    throw new IllegalStateException("these firms have no greedy play");
  }
}
