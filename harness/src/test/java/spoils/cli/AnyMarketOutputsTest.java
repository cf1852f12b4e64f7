package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;

/** The CSV files and {@code inspect} beyond two firms that see each other's actions. */
class AnyMarketOutputsTest {
  private static final String QUICK =
      "runs = 3\nlearning.beta = 1e-3\nlearning.stable_periods = 2000\n";

  private static Path run(Path folder, String study) throws IOException {
    Path out = folder.resolve("out");
    Spoils.run(Spoils.study(folder, QUICK + study), out).succeeded();
    return out;
  }

  private static Path inspect(Path out, int cell) {
    Path page = out.resolve("page");
    Spoils.succeed("inspect", out, "--cell", cell, "--run", 2, "--out", page);
    return page;
  }

  private static CSVRecord first(Path folder, String file) throws IOException {
    return Rows.of(folder.resolve(file + ".csv")).getFirst();
  }

  private static List<String> header(Path folder, String file) throws IOException {
    return first(folder, file).getParser().getHeaderNames();
  }

  /** Firm i has i + 1 actions and earns its own, so with δ = 0 each learns its highest. */
  @Test
  void aTableHasActionsAndNoQuantities(@TempDir Path folder) throws IOException {
    StringBuilder table =
        new StringBuilder("action_1,action_2,action_3,profit_1,profit_2,profit_3\n");
    for (int joint = 0; joint < 24; joint++) {
      String actions = (1 + joint / 12) + "," + (1 + joint / 4 % 3) + "," + (1 + joint % 4);
      table.append(actions).append(',').append(actions).append('\n');
    }
    Files.writeString(folder.resolve("game.csv"), table);
    Path out =
        run(
            folder,
"""
learning.delta = 0
learning.memory = 0
market.type = 'table'
market.file = 'game.csv'
""");
    for (String file : List.of("runs", "cells", "theory", "impulse")) {
      assertThat(Rows.number(first(out, file), "action_3")).as(file).isEqualTo(4);
      assertThat(header(out, file)).doesNotHaveDuplicates();
    }
    for (String file : List.of("runs", "cells", "theory")) {
      assertThat(first(out, file).toMap())
          .as(file)
          .containsEntry("quantity_1", "")
          .containsEntry("quantity_3", "");
    }
    for (String file : List.of("cells", "theory")) {
      assertThat(first(out, file).toMap())
          .as(file)
          .containsEntry("total_quantity", "")
          .containsEntry("total_surplus", "")
          .containsEntry("cost_1", "");
    }
    assertThat(Rows.number(first(out, "cells"), "profit_share_3"))
        .isCloseTo(4 / 9.0, within(1e-12));
    assertThat(first(out, "distances").toMap())
        .containsEntry("outcome", "total_quantity")
        .containsEntry("distance", "");
    assertThat(Rows.of(inspect(out, 1).resolve("q_3.csv"))).hasSize(4);
  }

  @Test
  void furtherFirmsFollowTheFirstAndAreEmptyInSmallerCells(@TempDir Path folder)
      throws IOException {
    Path out = run(folder, "market.firms = [2, 6]\nmarket.costs = 19\nmarket.quantities = [6, 12]");
    for (String file : List.of("runs", "cells", "theory", "impulse")) {
      List<String> header = header(out, file);
      assertThat(header)
          .doesNotHaveDuplicates()
          .containsSubsequence("quantity_2", "quantity_3", "quantity_6");
      assertThat(header)
          .filteredOn(name -> name.matches(".*_[3-6](_.*)?") && !name.contains("cycle"))
          .allSatisfy(name -> assertThat(name).hasSizeLessThanOrEqualTo(32));
      assertThat(first(out, file).get("quantity_3")).as(file).isEmpty();
      assertThat(Rows.of(out.resolve(file + ".csv")))
          .as(file)
          .anyMatch(row -> !row.get("quantity_6").isEmpty());
    }
    assertThat(Rows.of(out.resolve("impulse.csv"))).hasSize((2 + 6) * 20);
    List<CSVRecord> policies = Rows.of(inspect(out, 2).resolve("policies.csv"));
    assertThat(policies).hasSize(64);
    assertThat(policies.get(1).toMap())
        .containsEntry("lag1_quantity_5", "6")
        .containsEntry("lag1_quantity_6", "12");
  }

  @Test
  void playThatShocksMoveHasEveryTestButThoseOfOnePhase(@TempDir Path folder) throws IOException {
    Path out =
        run(
            folder,
"""
learning.observe = 'price'
market.costs = [19, 19]
market.shocks = [-3, 3]
market.quantities = [18, 21, 24]
""");
    for (String file : List.of("runs", "cells")) {
      assertThat(first(out, file).toMap())
          .as(file)
          .allSatisfy(
              (name, value) -> {
                if (name.matches(".*(cycle|deviate|returns|punishment).*")) {
                  assertThat(value).as(name).isEmpty();
                } else if (name.matches(".*(equilibrium|value_left|deviation_|rival_).*")) {
                  assertThat(value).as(name).isNotEmpty();
                }
              });
    }
    assertThat(Rows.of(out.resolve("impulse.csv")))
        .noneMatch(row -> row.get("quantity_1").isEmpty());
    List<CSVRecord> policies = Rows.of(inspect(out, 1).resolve("policies.csv"));
    assertThat(policies)
        .extracting(row -> Rows.number(row, "lag1_price"))
        .containsExactly(40.0, 43.0, 46.0, 49.0, 52.0, 55.0, 58.0);
    assertThat(
            policies.stream()
                .mapToDouble(
                    row -> Rows.number(row, "share_of_periods") * Rows.number(row, "quantity_1"))
                .sum())
        .isCloseTo(
            Rows.number(Rows.of(out.resolve("runs.csv")).get(1), "quantity_1"), within(1e-9));
  }

  @Test
  void negativeShocksAreWrittenAsNumbers(@TempDir Path out) throws IOException {
    String study = "name = '-1'\nruns = 1\nmarket.shocks = [-10, 10]\nlearning.horizon = 10";
    Spoils.run(Spoils.study(out, study), out).succeeded();
    for (String file : List.of("cells.csv", "theory.csv")) {
      assertThat(Rows.of(out.resolve(file)).getFirst().get("shocks")).isEqualTo("-10 10");
    }
    assertThat(Rows.of(out.resolve("cells.csv")).getFirst().get("series")).isEqualTo("'-1");
  }
}
