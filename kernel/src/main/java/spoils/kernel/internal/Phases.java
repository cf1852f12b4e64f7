package spoils.kernel.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Agent;
import spoils.kernel.InitialQ;
import spoils.kernel.KernelChoice;
import spoils.kernel.Rematch;
import spoils.kernel.Scenario;
import spoils.kernel.internal.engine.Engine;
import spoils.kernel.internal.engine.Resources;
import spoils.kernel.internal.random.SplitMix64;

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

  public Phases(Scenario scenario, KernelChoice choice, Resources resources) {
    Function<Scenario, Engine> open = phase -> EngineKind.of(choice, phase).open(phase, resources);
    this.scenario = scenario;
    frozen = scenario.rematch() == Rematch.FROZEN;
    last = open.apply(last(scenario));
    trainer = scenario.rematch() == Rematch.NONE ? null : open.apply(first(scenario));
  }

  /** The scenario of each training, or of the only phase. */
  public static Scenario first(Scenario scenario) {
    return derive(scenario, Rematch.NONE, agent -> agent);
  }

  /** The scenario in which trained firms meet, or that of the only phase. */
  public static Scenario last(Scenario scenario) {
    boolean explores = scenario.rematch() == Rematch.EXPLORING;
    return scenario.rematch() == Rematch.NONE
        ? scenario
        : derive(scenario, scenario.rematch(), agent -> afterTraining(agent, explores));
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

  public void advance() {
    if (trainer != null && inTraining()) {
      train(trainer);
    } else if (!frozen) {
      last.advance();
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
    trainer.advance();
    if (trainer.finished()) {
      last.copyQFrom(trained++, trainer);
      trainedPeriods += trainer.periods();
      leastStable = Math.min(leastStable, trainer.stableFor());
      startTraining(trainer);
    }
  }

  /** Starts the training of the next firm that learns, if one is left. */
  private void startTraining(Engine trainer) {
    while (inTraining() && !scenario.agent(trained).learns()) {
      trained++;
    }
    if (inTraining()) {
      trainer.start(seeds.nextLong());
    }
  }

  /** A trained firm brings its Q-values along, so it gets the start that makes no draws. */
  private static Agent afterTraining(Agent agent, boolean explores) {
    Agent.Builder trained = agent.toBuilder().initialQ(InitialQ.UNIFORM_RIVAL);
    return (explores ? trained : trained.epsilonGreedy(0).epsilonFloor(0)).build();
  }

  private static Scenario derive(Scenario scenario, Rematch rematch, UnaryOperator<Agent> change) {
    List<Agent> agents =
        IntStream.range(0, scenario.game().firms()).mapToObj(scenario::agent).map(change).toList();
    return scenario.toBuilder(agents).rematch(rematch).build();
  }
}
