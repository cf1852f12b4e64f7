package spoils.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.Agent;
import spoils.kernel.Learner;
import spoils.kernel.Policies;
import spoils.kernel.Scenario;
import spoils.market.Market;
import spoils.market.cournot.Cournot;
import spoils.market.logit.Logit;
import spoils.settings.Value;

/**
 * Policies with known answers, on quantities 18, 24 and 27 at costs of 19. Sharing the monopoly
 * pays 648, Nash pays 576, and the best deviation, to 27, pays 729. So grim trigger holds from a δ
 * of 81/153 = 0.5294.
 */
class ExaminerTest {
  private static final int SHARE = 0;
  private static final int NASH = 1;
  private static final int CHEAT = 2;
  private static final int BOTH_SHARED = 0;
  private static final int BOTH_NASH = 4;
  private static final Market MARKET =
      new Cournot(Cournot.TYPE.defaults().with("quantities", Value.grid(18, 24, 27)));
  private static final Policies GRIM = (_, state) -> state == BOTH_SHARED ? SHARE : NASH;

  private static RunResult examine(Policies policies, double delta, int state) {
    return examine(MARKET, 1, policies, delta, state);
  }

  private static RunResult examine(
      Market market, int memory, Policies policies, double delta, int state) {
    Learner learner = new Learner(0.1, 1, delta);
    Agent agent = Agent.builder(learner).build();
    Scenario scenario =
        Scenario.builder(market.game(false, OptionalDouble.empty()), List.of(agent, agent))
            .memory(memory)
            .build();
    return new StateExaminer(market, scenario)
        .examine(policies, (_, _, action) -> -action, state, true, 1);
  }

  private static int[] path(FirmResult firmResult, int firm, int periods) {
    return IntStream.range(0, periods)
        .map(period -> firmResult.impulse().action(period, firm))
        .toArray();
  }

  @Test
  void alwaysNashIsAnEquilibriumWithNoGain() {
    RunResult run = examine((_, _) -> NASH, 0.95, BOTH_NASH);
    assertThat(Measures.PROFIT_GAIN.of(run, ProfitGain.in(MARKET))).isZero();
    assertThat(run.firm(0))
        .isEqualTo(
            new FirmResult(false, false, true, true, 0, 0, run.firm(0).impulse(), false, false));
    assertThat(path(run.firm(0), 0, Impulse.PERIODS)).containsOnly(NASH);
  }

  @Test
  void grimTriggerHoldsAboveItsCriticalDelta() {
    RunResult run = examine(GRIM, 0.53, BOTH_SHARED);
    assertThat(Measures.OWN_GAIN.of(1).of(run, ProfitGain.in(MARKET))).isEqualTo(1);
    assertThat(run.firm(1))
        .isEqualTo(
            new FirmResult(
                false,
                false,
                true,
                true,
                0,
                FirmResult.NO_RETURN,
                run.firm(1).impulse(),
                false,
                false));
    assertThat(path(run.firm(1), 0, 3)).containsExactly(SHARE, NASH, NASH);
    assertThat(path(run.firm(1), 1, 3)).containsExactly(CHEAT, NASH, NASH);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 1", "0.5, 72, 1", "0.75, 216, 0"})
  void grimTriggerCostsTheDeviatorAllLaterCollusionAndAMyopicFirmNothing(
      double delta, double loss, double pays) {
    RunResult run = examine(GRIM, delta, BOTH_SHARED);
    assertThat(
            Stream.of(
                    Measures.DEVIATION_GAIN,
                    Measures.DEVIATION_LOSS,
                    Measures.DEVIATION_PAYS,
                    Measures.RIVAL_RESPONSE,
                    Measures.MARKET_PRICE)
                .map(measure -> measure.of(run, ProfitGain.in(MARKET))))
        .containsExactly(729.0 - 648, loss, pays, 24.0 - 18, 55.0);
  }

  @Test
  void grimTriggerFailsBelowIt() {
    FirmResult firm = examine(GRIM, 0.529, BOTH_SHARED).firm(0);
    double cheating = 729 + 0.529 * 576 / 0.471;
    assertThat(firm.bestResponsePays()).isTrue();
    assertThat(firm.qValuePays())
        .as("the best-valued higher quantity is 24, which pays only 720")
        .isFalse();
    assertThat(firm.optimalOnPath()).isFalse();
    assertThat(firm.optimal()).isFalse();
    assertThat(firm.valueLeft()).isCloseTo(1 - 648 / 0.471 / cheating, within(1e-12));
  }

  /**
   * Dividing the slope and multiplying the quantities by a factor multiplies every profit by it.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0x1p-60, 0x1p-40, 0x1p40})
  void theUnitOfMoneyChangesNoVerdict(double unit) {
    Market market =
        new Cournot(
            Cournot.TYPE
                .defaults()
                .with("slope", Value.of(1 / unit))
                .with("quantities", Value.grid(18 * unit, 24 * unit, 27 * unit)));
    for (double delta : new double[] {0.529, 0.53}) {
      assertThat(examine(market, 1, GRIM, delta, BOTH_SHARED).firms())
          .isEqualTo(examine(GRIM, delta, BOTH_SHARED).firms());
    }
  }

  /** Both stay at the top of the grid whatever happens, so undercutting pays. */
  @Test
  void aMarketThatHardlySellsIsTestedOrElseLeftOpen() {
    for (double cost : new double[] {3.5, 4.25, 6}) {
      Market market = new Logit(Logit.TYPE.defaults().with("costs", Value.of(cost, cost)));
      RunResult run = examine(market, 1, (_, _) -> 14, 0.95, 0);
      assertThat(
              Stream.of(
                      Measures.SHARE_EQUILIBRIUM_ON_PATH,
                      Measures.deviators(DeviationRule.BEST_RESPONSE).none())
                  .map(measure -> measure.of(run, ProfitGain.in(market))))
          .as("at costs of %s", cost)
          .containsOnly(cost < 5 ? 0 : Double.NaN);
    }
  }

  @Test
  void alwaysCooperatingIsExploitedAndNeverPunishes() {
    FirmResult firm = examine((_, _) -> SHARE, 0.95, BOTH_SHARED).firm(0);
    assertThat(firm.bestResponsePays() && firm.qValuePays()).isTrue();
    assertThat(firm.optimalOnPath()).isFalse();
    assertThat(firm.valueLeft()).isCloseTo(1 - 648.0 / 729, within(1e-12));
    assertThat(firm.periodsToReturn()).isZero();
  }

  @Test
  void onePeriodOfPunishmentIsCountedAsOne() {
    Policies forgiving = (_, state) -> state == BOTH_SHARED || state == BOTH_NASH ? SHARE : NASH;
    FirmResult firm = examine(forgiving, 0.95, BOTH_SHARED).firm(0);
    assertThat(firm.periodsToReturn()).isEqualTo(1);
    assertThat(path(firm, 1, 4)).containsExactly(SHARE, NASH, SHARE, SHARE);
  }

  @Test
  void aTwoCycleIsAveragedWithTheWayIntoIt() {
    Policies alternate =
        (_, state) -> state == BOTH_SHARED ? NASH : state == BOTH_NASH ? SHARE : CHEAT;
    assertThat(examine(alternate, 0.95, BOTH_SHARED).mean().profit(0)).isEqualTo(612);
    Policies late =
        (_, state) ->
            state == BOTH_SHARED || state == 8 ? NASH : state == BOTH_NASH ? SHARE : CHEAT;
    RunResult run = examine(late, 0.95, 1);
    assertThat(run.cycleLength()).isEqualTo(2);
    assertThat(run.mean().quantity(0))
        .isCloseTo((27 + 500 * 24 + 499 * 18) / 1000.0, within(1e-12));
  }

  /**
   * Firm 2 punishes only 24, which is just what firm 1's own policy plays after any deviation. So
   * no single deviation pays, though playing 27 for ever would.
   */
  @Test
  void theExactBestResponseIsStricterThanOneDeviation() {
    FirmResult firm =
        examine(
                (who, state) ->
                    state == BOTH_SHARED
                        ? SHARE
                        : who == 0 ? NASH : state / 3 == NASH ? CHEAT : SHARE,
                0.95,
                BOTH_SHARED)
            .firm(0);
    assertThat(firm.optimalOnPath()).isTrue();
    assertThat(firm.optimal()).isFalse();
    assertThat(firm.valueLeft()).isCloseTo(1 - 648.0 / 729, within(1e-12));
  }

  @Test
  void randomPoliciesAgreeWithPlayingAndWithValueIteration() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 150; trial++) {
      int memory = trial % 3;
      int states = Math.powExact(9, memory);
      int[][] policy = {random.ints(states, 0, 3).toArray(), random.ints(states, 0, 3).toArray()};
      int state = random.nextInt(states);
      RunResult run = examine(MARKET, memory, (firm, at) -> policy[firm][at], 0.8, state);
      double profit = 0;
      for (int period = 0; period < 1000; period++) {
        profit += MARKET.trade(policy[0][state], policy[1][state]).profit(1) / 1000;
        state = (state * 9 + policy[0][state] * 3 + policy[1][state]) % states;
      }
      assertThat(run.mean().profit(1)).isCloseTo(profit, within(1e-9));
      double[] own = new double[states];
      double[] best = new double[states];
      for (int sweep = 0; sweep < 200 * states; sweep++) {
        int at = sweep % states;
        for (int action = 0; action < 3; action++) {
          int next = (at * 9 + policy[0][at] * 3 + action) % states;
          double earns = MARKET.trade(policy[0][at], action).profit(1);
          best[at] = Math.max(best[at], earns + 0.8 * best[next]);
          own[at] = action == policy[1][at] ? earns + 0.8 * own[next] : own[at];
        }
      }
      double left = 0;
      for (int i = 0; i < run.cycleLength(); i++) {
        left += (1 - own[state] / best[state]) / run.cycleLength();
        state = (state * 9 + policy[0][state] * 3 + policy[1][state]) % states;
      }
      assertThat(run.firm(1).valueLeft()).isCloseTo(left, within(1e-9));
    }
  }
}
