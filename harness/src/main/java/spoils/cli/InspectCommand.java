package spoils.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.cli.Option;
import spoils.output.inspect.CellsPage;
import spoils.output.inspect.DeviationCurves;
import spoils.output.inspect.Inspector;
import spoils.store.folder.Folder;
import spoils.store.folder.Inspections;
import spoils.store.log.RunRange;
import spoils.store.manifest.Manifest;
import spoils.study.Study;
import spoils.text.Names;
import spoils.text.Numbers;

/** {@code spoils inspect}: replays one run or many, checks them, and shows what they learned. */
final class InspectCommand {
  private static final Option CELL =
      Flags.valued("cell", "C", "a cell as numbered in runs.csv, or a range such as 1-3");
  private static final Option RUN =
      Flags.valued("run", "N", "a run, or a range such as 1-50 (default: all runs)");
  private static final Option OUT =
      Flags.valued("out", "DIR", "where to write (default: a folder in DIR/inspect)");
  private static final Pattern RANGE = Pattern.compile("\\+?(\\d{1,9})(?:[-–](\\d{1,9}))?");

  static final Command COMMAND =
      new Command(
          "inspect",
          "DIR",
          "Replay one run or many, and show their learning, policies and deviations",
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

  /** Numbers that count from 1, as one of them or as a range. */
  private record Span(int first, int last, boolean single) {
    String name(String noun) {
      return single ? noun + " " + first : noun + "s " + first + "-" + last;
    }
  }

  private void run() throws IOException {
    Span cells = span(CELL, study.cells().size()).orElseThrow(() -> arguments.missing(CELL));
    Span runs = span(RUN, study.runs()).orElse(new Span(1, study.runs(), false));
    String name = cells.name("cell") + ", " + runs.name("run");
    Optional<Path> given = arguments.text(OUT).map(Arguments::path);
    Path out = given.orElse(Inspections.folder(folder, name));
    String found = runs.single() ? "Values and curves" : "Curves and what was learned";
    if (cells.single()) {
      inspect(cells.first() - 1, runs, output(out, name));
    } else {
      List<Integer> places = IntStream.range(cells.first() - 1, cells.last()).boxed().toList();
      CellsPage page = new CellsPage(study, places);
      for (int cell : places) {
        String own = "cell " + (cell + 1) + ", " + runs.name("run");
        Path ownFolder =
            given.map(all -> all.resolve(Names.slug(own))).orElse(Inspections.folder(folder, own));
        page.add(cell, ownFolder, inspect(cell, runs, output(ownFolder, own)));
        console.out().println();
      }
      Inspector.Output output = output(out, name);
      page.write(output, console::warn);
      output.files().finish();
      found = "The deviations of all cells";
    }
    console.say("%s are in %s; open %s".formatted(found, out, out.resolve(Inspector.PAGE)));
  }

  private DeviationCurves inspect(int cell, Span runs, Inspector.Output output) throws IOException {
    RunRange range = new RunRange(cell, runs.first() - 1, runs.last() - 1);
    int threads = Math.min(arguments.workers(), range.size());
    Inspector inspector =
        new Inspector(folder, manifest, range, threads, Machine.HERE.memory(), console::warn);
    SlowPaths.report(manifest.provenance().replayKernel(), console);
    DeviationCurves curves =
        runs.single() ? inspector.showOne(output) : showMany(inspector, range, threads, output);
    output.files().finish();
    return curves;
  }

  private DeviationCurves showMany(
      Inspector inspector, RunRange range, int threads, Inspector.Output output)
      throws IOException {
    console.say(
        "Replaying %s on %s."
            .formatted(Numbers.count(range.size(), "run"), Numbers.count(threads, "thread")));
    try (ProgressLine progress = new ProgressLine(console, range.size())) {
      return inspector.showMany(output, progress);
    }
  }

  private Inspector.Output output(Path out, String name) throws IOException {
    return new Inspector.Output(
        Inspections.outputs(out, console::warn), name, console.out()::print, console::say);
  }

  private Optional<Span> span(Option option, int most) {
    return arguments
        .text(option)
        .map(
            text -> {
              Matcher ends = RANGE.matcher(text);
              if (ends.matches()) {
                boolean single = ends.group(2) == null;
                int first = Integer.parseInt(ends.group(1));
                int last = single ? first : Integer.parseInt(ends.group(2));
                if (first >= 1 && last >= first && last <= most) {
                  return new Span(first, last, single);
                }
              }
              throw arguments.wrong(
                  option,
                  "a whole number from 1 to %s, or a range such as 1-%s".formatted(most, most));
            });
  }
}
