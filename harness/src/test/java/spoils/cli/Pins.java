package spoils.cli;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.files.Digest;
import spoils.kernel.KernelChoice;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.study.Cell;
import spoils.study.Seeds;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/**
 * A study's seeds and learned Q-values, as lines of CSV. Started on the jars of a release, it
 * prints the files under {@code pins/}, whose README has the commands.
 */
final class Pins {
  private Pins() {}

  /** Takes {@code seeds} or a kernel's name, and then a study. */
  public static void main(String[] args) {
    Study study = StudyText.find(args[1]).parse();
    (args[0].equals("seeds") ? seeds(study) : qValues(study, KernelChoice.valueOf(args[0])))
        .forEach(System.out::println);
  }

  static List<String> seeds(Study study) {
    List<String> lines = new ArrayList<>(List.of("cell,digest,stream,run_1,run_2,bootstrap"));
    for (Cell cell : study.cells()) {
      Seeds seeds = cell.seeds(study.seed());
      lines.add(
          line(
              lines.size(),
              cell.digest(),
              cell.streamVersion(),
              seeds.run(0),
              seeds.run(1),
              seeds.bootstrap()));
    }
    return lines;
  }

  /** Each cell's first run: two values to read in a failure, and a digest of all the others. */
  static List<String> qValues(Study study, KernelChoice kernel) {
    List<String> lines = new ArrayList<>(List.of("cell,periods,state,greedy_q,last_q,sha_256"));
    try (Simulator run = Simulator.open(kernel)) {
      for (Cell cell : study.cells()) {
        Scenario scenario = cell.scenario();
        run.run(scenario, cell.seeds(study.seed()).run(0));
        int lastFirm = scenario.game().firms() - 1;
        lines.add(
            line(
                lines.size(),
                run.periods(),
                run.state(),
                run.q(0, run.state(), run.action(0, run.state())),
                run.q(lastFirm, scenario.states() - 1, scenario.game().actions(lastFirm) - 1),
                digest(run)));
      }
    }
    return lines;
  }

  /** Of every Q-value and greedy action. */
  private static String digest(Simulator run) {
    MessageDigest digest = Digest.start();
    Scenario scenario = run.scenario();
    for (int firm = 0; firm < scenario.game().firms(); firm++) {
      int actions = scenario.game().actions(firm);
      ByteBuffer row = ByteBuffer.allocate(Integer.BYTES + actions * Double.BYTES);
      for (int state = 0; state < scenario.states(); state++) {
        row.clear().putInt(run.action(firm, state));
        for (int action = 0; action < actions; action++) {
          row.putDouble(run.q(firm, state, action));
        }
        digest.update(row.array());
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static String line(Object... fields) {
    return Stream.of(fields).map(String::valueOf).collect(Collectors.joining(","));
  }
}
