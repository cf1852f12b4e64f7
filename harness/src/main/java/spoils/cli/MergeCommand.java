package spoils.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.cli.Option;
import spoils.diagnostics.Artefacts;
import spoils.store.folder.Folder;
import spoils.store.folder.Merge;
import spoils.store.folder.Store;
import spoils.study.Limits;

/** {@code spoils merge}. */
final class MergeCommand {
  private static final Option INTO =
      Flags.valued("out", "DIR", "the folder for the joined results");

  private static final Option RUNS =
      Flags.valued("runs", "N", "runs a cell (default: the most that a folder was run with)");

  static final Command COMMAND =
      new Command(
          "merge",
          "DIR...",
          "Join shards into the results of one run",
          "merge out/main --out out/main",
          List.of(INTO, RUNS, Flags.THREADS, Flags.NO_REPORT, Flags.FULL),
          MergeCommand::run);

  private MergeCommand() {}

  private static void run(Arguments arguments, Console console) throws IOException {
    int threads = arguments.workers();
    Path out = Arguments.path(arguments.text(INTO).orElseThrow(() -> arguments.missing(INTO)));
    Merge merge =
        new Merge(
            arguments.operands().stream().map(Arguments::path).toList(),
            arguments.count(RUNS, Limits.TOTAL_RUNS),
            console::warn);
    try (Store store = merge.into(new Folder(out))) {
      Artefacts artefacts = ResultCommands.warnOfArtefacts(store.manifest().study(), console);
      ResultCommands.warnOfMemory(store.manifest().study(), threads, console);
      ResultCommands.publish(store, artefacts, arguments, console);
    }
  }
}
