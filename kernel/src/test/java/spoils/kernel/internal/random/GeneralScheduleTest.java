package spoils.kernel.internal.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.kernel.Agent;
import spoils.kernel.Learner;
import spoils.kernel.Scenario;
import spoils.kernel.Scenarios;
import spoils.kernel.StageGame;
import spoils.kernel.internal.math.SplitMix64;

/** The rates of the general random stream. */
class GeneralScheduleTest {
  @Test
  void firmsExploreAtTheModelsRateAndShocksAreEven() {
    int[] actions = {3, 7, 5};
    double[] betas = {1e-3, 3e-4, 2e-3};
    GeneralSchedule schedule = new GeneralSchedule(Scenarios.exploring(3, actions, betas));
    SplitMix64 random = new SplitMix64(1);
    int runs = 100;
    int blocks = 16;
    long[][] picks = {new long[3], new long[7], new long[5]};
    long[] shocks = new long[9];
    long together = 0;
    for (int block = 0; block < runs * blocks; block++) {
      if (block % blocks == 0) {
        schedule.reset(random);
      }
      schedule.advance();
      for (int at = 0; at < GeneralSchedule.BLOCK; at++) {
        shocks[3 * schedule.shocks()[at] + schedule.shocks()[(at + 1) % GeneralSchedule.BLOCK]]++;
        int explorers = 0;
        for (int firm = 0; firm < 3; firm++) {
          int action = schedule.explored(firm, at);
          if (action != Choices.GREEDY) {
            picks[firm][action]++;
            explorers++;
          }
        }
        together += explorers / 3;
      }
    }
    for (int firm = 0; firm < 3; firm++) {
      assertEach(picks[firm], runs / -Math.expm1(-betas[firm]) / actions[firm]);
    }
    assertEach(new long[] {together}, runs / -Math.expm1(-Arrays.stream(betas).sum()));
    assertEach(shocks, runs * blocks * GeneralSchedule.BLOCK / 9.0);
  }

  /** With a high β, the ε of a neighbouring period would show. A low one reaches sparse blocks. */
  @ParameterizedTest
  @CsvSource({"0.3, 1, 4000", "1e-3, 8, 400"})
  void aFirmThatMovesInTurnExploresWithTheEpsilonOfItsPeriod(double beta, int blocks, int runs) {
    StageGame game = StageGame.builder(3, 4).build((_, _) -> new double[2]);
    Agent agent = Agent.builder(new Learner(0.1, beta, 0.9)).build();
    GeneralSchedule schedule =
        new GeneralSchedule(
            Scenario.builder(game, List.of(agent, agent)).alternating(true).build());
    SplitMix64 random = new SplitMix64(1);
    long[] explored = new long[2];
    for (int block = 0; block < runs * blocks; block++) {
      if (block % blocks == 0) {
        schedule.reset(random);
      }
      schedule.advance();
      for (int at = 0; at < GeneralSchedule.BLOCK; at++) {
        if (schedule.explored(at % 2, at) != Choices.GREEDY) {
          explored[at % 2]++;
          assertThat(schedule.dense() || schedule.nextExploration(at) == at).isTrue();
        }
      }
    }
    for (int firm = 0; firm < 2; firm++) {
      double mean = runs * Math.exp(-beta * firm) / -Math.expm1(-2 * beta);
      assertEach(new long[] {explored[firm]}, mean);
    }
  }

  /** Pairs are counted across blocks too, and from the two shocks that a run starts with. */
  @ParameterizedTest
  @CsvSource({"2, 0.9", "2, 0", "2, 1", "3, 0.7", "4, 0", "3, 1"})
  void aShockStaysWithItsPersistenceAndElseMovesEvenly(int count, double persistence) {
    ShockSchedule schedule =
        new ShockSchedule(
            StageGame.builder(2, 2)
                .shocks(count)
                .persistence(persistence)
                .build((_, _) -> new double[2]));
    SplitMix64 random = new SplitMix64(1);
    long[] steps = new long[count];
    long[] firsts = new long[count];
    int runs = 200;
    for (int run = 0; run < runs; run++) {
      int[] first = schedule.reset(new SplitMix64(random.nextLong()), random);
      int last = first[0];
      firsts[last]++;
      steps[Math.floorMod(last - first[1], count)]++;
      for (int block = 0; block < 2; block++) {
        schedule.advance();
        for (int shock : schedule.shocks) {
          steps[Math.floorMod(shock - last, count)]++;
          last = shock;
        }
      }
    }
    double all = (double) Arrays.stream(steps).sum();
    assertEach(firsts, (double) runs / count);
    assertEach(new long[] {steps[0]}, all * persistence);
    assertEach(Arrays.copyOfRange(steps, 1, count), all * (1 - persistence) / (count - 1));
  }

  /** The two rare shocks share one entry of the guide table. */
  @Test
  void eachShockFallsWithItsChanceAndApartFromTheLast() {
    double[] chances = {0.6, 0.0002, 0.0003, 0.3995};
    ShockSchedule schedule =
        new ShockSchedule(StageGame.builder(2, 2).chances(chances).build((_, _) -> new double[2]));
    SplitMix64 random = new SplitMix64(1);
    long[] firsts = new long[chances.length];
    long[] all = new long[chances.length];
    long repeats = 0;
    int runs = 2000;
    for (int run = 0; run < runs; run++) {
      int last = schedule.reset(new SplitMix64(random.nextLong()), random)[0];
      firsts[last]++;
      schedule.advance();
      for (int shock : schedule.shocks) {
        all[shock]++;
        repeats += shock == 0 && last == 0 ? 1 : 0;
        last = shock;
      }
    }
    double periods = (double) runs * schedule.shocks.length;
    for (int shock = 0; shock < chances.length; shock++) {
      assertEach(new long[] {all[shock]}, periods * chances[shock]);
    }
    assertEach(new long[] {firsts[0]}, runs * chances[0]);
    assertEach(new long[] {repeats}, periods * chances[0] * chances[0]);
  }

  private static void assertEach(long[] counts, double mean) {
    for (long count : counts) {
      assertThat((double) count).isCloseTo(mean, within(4.5 * Math.sqrt(mean)));
    }
  }
}
