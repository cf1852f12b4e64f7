package spoils.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.cli.Option;
import spoils.inspect.Inspector;
import spoils.store.folder.Folder;
import spoils.store.folder.Inspections;
import spoils.store.log.RunRange;
import spoils.store.manifest.Manifest;
import spoils.study.Study;
import spoils.text.BadInput;
import spoils.text.Numbers;

/** {@code spoils inspect}: replays one run or many, checks them, and shows what they learned. */
final class InspectCommand {
  private static final Option CELL = Flags.valued("cell", "C", "the cell, as numbered in runs.csv");
  private static final Option RUN =
      Flags.valued("run", "N", "a run, or a range such as 1-50 (default: all runs)");
  private static final Option OUT =
      Flags.valued("out", "DIR", "where to write (default: a folder in DIR/inspect)");
  private static final Pattern RUNS = Pattern.compile("\\+?(\\d{1,9})(?:[-–](\\d{1,9}))?");

  static final Command COMMAND =
      new Command(
          "inspect",
          "DIR",
          "Replay one run or many, and show their learning curves and policies",
          "inspect out/main --cell 1 --run 1",
          List.of(CELL, RUN, Flags.THREADS, OUT),
          (arguments, console) -> new InspectCommand(arguments, console).run());

  private final Arguments arguments;
  private final Console console;
  private final Folder folder;
  private final Manifest manifest;
  private final Study study;

  private InspectCommand(Arguments arguments, Console console) throws IOException {
    this.arguments = arguments;
    this.console = console;
    folder = new Folder(Arguments.path(arguments.operands().getFirst()));
    manifest = folder.manifest();
    study = manifest.study();
  }

  private void run() throws IOException {
    int cell =
        arguments.count(CELL, study.cells().size()).orElseThrow(() -> arguments.missing(CELL)) - 1;
    String runs = arguments.text(RUN).orElse("1-" + study.runs());
    Matcher ends = RUNS.matcher(runs);
    if (!ends.matches()) {
      throw wrongRuns();
    }
    boolean single = ends.group(2) == null;
    int first = Integer.parseInt(ends.group(1));
    int last = single ? first : Integer.parseInt(ends.group(2));
    if (first < 1 || last < first || last > study.runs()) {
      throw wrongRuns();
    }
    RunRange range = new RunRange(cell, first - 1, last - 1);
    int threads = Math.min(arguments.workers(), range.size());
    String name =
        "cell " + (cell + 1) + (single ? ", run " + first : ", runs " + first + "-" + last);
    Path out = arguments.text(OUT).map(Arguments::path).orElse(Inspections.folder(folder, name));
    Inspector inspector =
        new Inspector(folder, manifest, range, threads, Machine.HERE.bytes(), console::warn);
    SlowPaths.report(inspector.kernel(), console);
    Inspector.Output output = new Inspector.Output(out, name, console.out()::print);
    if (single) {
      inspector.showOne(output);
    } else {
      console.say(
          "Replaying %s on %s."
              .formatted(Numbers.count(range.size(), "run"), Numbers.count(threads, "thread")));
      try (ProgressLine progress = new ProgressLine(console, range.size())) {
        inspector.showMany(output, progress);
      }
    }
    console.say(
        "%s and policies are in %s; open %s"
            .formatted(single ? "Q-matrices" : "Curves", out, out.resolve(Inspector.PAGE)));
  }

  private BadInput wrongRuns() {
    return arguments.wrong(
        RUN,
        "a whole number from 1 to %s, or a range such as 1-%s"
            .formatted(study.runs(), study.runs()));
  }
}
