package spoils.kernel.internal.random;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import spoils.jmh.Timed;
import spoils.kernel.Agent;
import spoils.kernel.Learner;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.SplitMix64;

/** The time a period to decide who explores, over the length of a typical run. */
public class ExplorationBenchmark extends Timed {
  private static final int PERIODS = 2_300_000;
  private static final int ACTIONS = 16;
  private static final double BETA = 3.41e-6;

  private final ClassicSchedule schedule = new ClassicSchedule(scenario(), 0);

  private static Scenario scenario() {
    Agent agent = Agent.builder(new Learner(1, BETA, 0)).build();
    StageGame game = StageGame.builder(ACTIONS, ACTIONS).build((_, _) -> new double[2]);
    return Scenario.builder(game, List.of(agent, agent)).build();
  }

  @Benchmark
  @OperationsPerInvocation(PERIODS)
  public long schedule() {
    schedule.reset(new SplitMix64(1));
    long sum = 0;
    while (schedule.end() < PERIODS) {
      schedule.advance();
      sum += schedule.choices()[0];
    }
    return sum;
  }

  /** The textbook's way: a draw for each firm in each period. */
  @Benchmark
  @OperationsPerInvocation(PERIODS)
  public long everyPeriod() {
    SplitMix64 random = new SplitMix64(1);
    double decay = StrictMath.exp(-BETA);
    double probability = 1;
    long sum = 0;
    for (int period = 0; period < PERIODS; period++, probability *= decay) {
      for (int firm = 0; firm < 2; firm++) {
        sum += Draws.unit(random) < probability ? Draws.below(random, ACTIONS) : 0;
      }
    }
    return sum;
  }
}
