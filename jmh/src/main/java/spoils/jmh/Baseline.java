package spoils.jmh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import spoils.learning.ExplorationKeys;
import spoils.learning.Learning;
import spoils.learning.QLearningKeys;
import spoils.study.Cell;

/** A C program in {@code jmh/baseline}. It prints a CSV row for each run, its periods first. */
sealed interface Baseline {
  String program();

  List<Object> arguments(Cell cell, int runs);

  default Path executable(Scratch scratch) {
    return scratch.file(program());
  }

  default void compile(Scratch scratch) throws IOException, InterruptedException {
    Path source = Bench.HOME.resolve("jmh/baseline/" + program() + ".c").toAbsolutePath();
    scratch.call("gcc", "-O3", "-march=native", "-o", executable(scratch), source, "-lm");
  }

  /** The paper's loop, for Cournot cells whose quantities start at 0. */
  record Textbook() implements Baseline {
    @Override
    public String program() {
      return "textbook";
    }

    @Override
    public List<Object> arguments(Cell cell, int runs) {
      Learning learning = cell.learning();
      return List.of(
          cell.cost(0),
          cell.cost(1),
          learning.number(0, QLearningKeys.ALPHA),
          learning.number(0, ExplorationKeys.BETA),
          cell.learning().memory(),
          runs,
          1,
          cell.market().actions(0),
          cell.market().level(0, 1),
          91,
          learning.number(0, QLearningKeys.DELTA));
    }
  }

  /**
   * A program that takes key=value, for the cells that {@code settings} describe. A %d there is a
   * cell's actions.
   */
  record Keyed(String program, String settings) implements Baseline {

    @Override
    public List<Object> arguments(Cell cell, int runs) {
      List<Object> arguments =
          new ArrayList<>(
              List.of(settings.replace("%d", String.valueOf(cell.market().actions(0))).split(" ")));
      arguments.add("runs=" + runs);
      return arguments;
    }
  }
}
