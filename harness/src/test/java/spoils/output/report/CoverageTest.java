package spoils.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.FullTests;
import spoils.output.report.findings.Findings;
import spoils.stats.MadeUpStudy;
import spoils.stats.Summary;
import spoils.study.Seeds;
import spoils.study.Study;

/** Where there is no effect, findings claim one for about 5 % of a study's seeds. */
class CoverageTest {
  private static final int SEEDS = 400;

  @Test
  @FullTests
  void onAverageOverAKeyThatSharesItsRuns() {
    assertOneInTwenty("alpha = [0.15, 0.16], max_periods = [1e8, 2e8]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"alpha = [0.15, 0.16]", "max_periods = [1e8, 2e8]"})
  @FullTests
  void alongOneKey(String keys) {
    assertOneInTwenty(keys);
  }

  /**
   * A run's price follows from its seed, as in real play. Each cell adds a little noise of its own,
   * as a later stop would. The bounds are 20 claims, give or take three standard deviations.
   */
  private static void assertOneInTwenty(String keys) {
    Study given = MadeUpStudy.parse("learning = { " + keys + " }", 6);
    SplittableRandom own = new SplittableRandom(1);
    int claims = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Study study = given.with(given.runs(), seed);
      Seeds[] seeds =
          study.cells().stream().map(cell -> cell.seeds(study.seed())).toArray(Seeds[]::new);
      Summary summary =
          MadeUpStudy.priced(
              study,
              (cell, run) ->
                  new SplittableRandom(seeds[cell].run(run)).nextGaussian()
                      + 0.1 * own.nextGaussian());
      String answer = new Findings(summary).main().getFirst().answer();
      assertThat(answer).contains("the market price");
      claims += answer.contains("does not clearly change") ? 0 : 1;
    }
    assertThat(claims).isBetween(7, 33);
  }
}
