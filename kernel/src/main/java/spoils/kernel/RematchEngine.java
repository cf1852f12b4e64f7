package spoils.kernel;

import java.util.SplittableRandom;

/**
 * Trains each firm in a run of its own, and then lets the strangers meet. While firms are in
 * training, questions are answered for the meeting, which stands at period 0.
 */
final class RematchEngine implements Engine {
  private final Scenario training;
  private final Scenario meeting;
  private final boolean frozen;
  private final Engine trainer;
  private final GeneralKernel strangers;
  private SplittableRandom seeds = new SplittableRandom(0);
  private int trained;
  private long finishedTraining;
  private long leastStable;

  RematchEngine(KernelChoice choice, Scenario scenario) {
    training = scenario.phase(agent -> agent);
    meeting = scenario.phase(agent -> agent.trained(scenario.rematch() == Rematch.EXPLORING));
    frozen = scenario.rematch() == Rematch.FROZEN;
    trainer = choice.open(training);
    strangers = choice.openGeneral(meeting);
  }

  @Override
  public void start(Scenario scenario, long seed) {
    seeds = new SplittableRandom(seed);
    trained = 0;
    finishedTraining = 0;
    leastStable = Long.MAX_VALUE;
    strangers.start(meeting, seeds.nextLong());
    trainer.start(training, seeds.nextLong());
  }

  @Override
  public void advance() {
    if (inTraining()) {
      trainer.advance();
      if (trainer.finished()) {
        strangers.adopt(trained++, trainer);
        finishedTraining += trainer.periods();
        leastStable = Math.min(leastStable, trainer.stableFor());
        if (inTraining()) {
          trainer.start(training, seeds.nextLong());
        }
      }
    } else if (!frozen) {
      strangers.advance();
    }
  }

  @Override
  public boolean finished() {
    return !inTraining() && (frozen || strangers.finished());
  }

  @Override
  public long stableFor() {
    if (inTraining()) {
      return 0;
    }
    return frozen ? leastStable : Math.min(leastStable, strangers.stableFor());
  }

  @Override
  public long periods() {
    return strangers.periods();
  }

  @Override
  public boolean inTraining() {
    return trained < training.game().firms();
  }

  @Override
  public long trainingPeriods() {
    return finishedTraining + (inTraining() ? trainer.periods() : 0);
  }

  @Override
  public int state() {
    return strangers.state();
  }

  @Override
  public int action(int firm, int state) {
    return strangers.action(firm, state);
  }

  @Override
  public double q(int firm, int state, int action) {
    return strangers.q(firm, state, action);
  }

  @Override
  public void close() {
    trainer.close();
    strangers.close();
  }
}
