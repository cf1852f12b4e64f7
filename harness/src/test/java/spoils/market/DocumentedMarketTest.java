package spoils.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.kernel.KernelChoice;
import spoils.kernel.Simulator;
import spoils.measure.Examiner;
import spoils.measure.ProfitGain;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.Keys;

class DocumentedMarketTest {
  @Test
  void theMarketInTheManualCompilesAndPlays(@TempDir Path folder) throws Exception {
    Matcher block =
        Pattern.compile("(?s)```java\n(package spoils.market;.*?)```")
            .matcher(Files.readString(Path.of("../docs/extending.md")));
    assertThat(block.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Linear.java"), block.group(1));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString(),
                    "-d",
                    folder.toString()))
        .isZero();

    try (URLClassLoader loader =
            new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
        Simulator simulator = Simulator.open(KernelChoice.AUTO)) {
      MarketType type =
          (MarketType) loader.loadClass("spoils.market.Linear").getField("TYPE").get(null);
      Settings learning = Settings.defaults(Keys.ofLearning(type));
      Cell cell = Cell.of(type, type.defaults(), learning);
      assertThat(cell.market().nash().price(0)).isCloseTo(2 / 3.0, within(1e-12));
      assertThat(cell.market().monopoly().producerSurplus()).isCloseTo(1, within(1e-12));

      // Myopic firms that see what every price would have earned end beside the Nash price.
      Settings myopic =
          learning
              .with("delta", Value.of(0))
              .with("memory", Value.of(0))
              .with("update", new Value.Word("all"));
      Trade competitive = play(Cell.of(type, type.defaults(), myopic), simulator);
      double price = competitive.price(0);
      assertThat(price).isCloseTo(2 / 3.0, within(0.05));
      assertThat(competitive.profit(0))
          .isCloseTo(price * (1 - price + 0.5 * competitive.price(1)), within(1e-12));

      // Patient firms with a memory get more than a quarter of the way to the joint profit.
      assertThat(ProfitGain.in(cell.market()).pooled(play(cell, simulator))).isGreaterThan(0.25);
    }
  }

  private static Trade play(Cell cell, Simulator simulator) {
    simulator.run(cell.scenario(), 1);
    return new Examiner(cell.market(), simulator.scenario()).examine(simulator).mean();
  }
}
