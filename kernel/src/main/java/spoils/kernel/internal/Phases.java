package spoils.kernel.internal;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Rematch;
import spoils.kernel.Scenario;
import spoils.kernel.internal.engine.Engine;
import spoils.kernel.internal.math.SplitMix64;

/**
 * Plays the phases of a run in turn. Most runs have one. In a rematch each firm is first trained in
 * a run of its own, while the last phase, in which they meet, waits at period 0.
 */
public final class Phases {
  private final Scenario scenario;
  private final Engine last;
  private final @Nullable Engine trainer;
  private final boolean frozen;
  private SplitMix64 seeds = new SplitMix64(0);
  private int trained;

  /** The sum of the periods of the finished trainings. */
  private long trainedPeriods;

  /** The least {@link Engine#stableFor} with which a training has finished. */
  private long leastStable;

  public Phases(Scenario scenario, Function<Scenario, Engine> open) {
    this.scenario = scenario;
    frozen = scenario.rematch() == Rematch.FROZEN;
    last = open.apply(scenario);
    trainer = scenario.rematch() == Rematch.NONE ? null : open.apply(scenario.training());
  }

  public Scenario scenario() {
    return scenario;
  }

  /** The engine of the last phase, which holds the run's result. */
  public Engine engine() {
    return last;
  }

  public void start(long seed) {
    trained = 0;
    trainedPeriods = 0;
    leastStable = Long.MAX_VALUE;
    if (trainer == null) {
      last.start(seed);
    } else {
      seeds = new SplitMix64(seed);
      last.start(seeds.nextLong());
      startTraining(trainer);
    }
  }

  public void advance(long until) {
    if (trainer != null && inTraining()) {
      train(trainer);
    } else if (!frozen) {
      last.advance(until);
    }
  }

  public boolean finished() {
    return !inTraining() && (frozen || last.finished());
  }

  /** The periods since a greedy action last changed, in the phase where that is least. */
  public long stableFor() {
    if (inTraining()) {
      return 0;
    }
    return frozen ? leastStable : Math.min(leastStable, last.stableFor());
  }

  public boolean inTraining() {
    return trainer != null && trained < scenario.game().firms();
  }

  public long trainingPeriods() {
    return trainedPeriods + (trainer != null && inTraining() ? trainer.periods() : 0);
  }

  private void train(Engine trainer) {
    trainer.advance(Long.MAX_VALUE);
    if (trainer.finished()) {
      last.takeOver(trained++, trainer);
      trainedPeriods += trainer.periods();
      leastStable = Math.min(leastStable, trainer.stableFor());
      startTraining(trainer);
    }
  }

  /** Starts the training of the next firm that learns, if one is left. */
  private void startTraining(Engine trainer) {
    while (inTraining() && !scenario.algorithm(trained).learns()) {
      trained++;
    }
    if (inTraining()) {
      trainer.start(seeds.nextLong());
    }
  }
}
