package spoils.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import spoils.files.AtomicFile;
import spoils.store.manifest.Provenance;
import spoils.text.BadInput;
import spoils.text.Spelling;

/** The entry point. It exits with 0 when done, 2 for bad input and 1 for any other failure. */
public final class Main {
  private static final List<Command> COMMANDS =
      List.of(
          RunCommand.COMMAND,
          StudiesCommand.COMMAND,
          TheoryCommand.COMMAND,
          ResultCommands.REPORT,
          CompareCommand.COMMAND,
          InspectCommand.COMMAND,
          MergeCommand.COMMAND,
          SubmitCommand.COMMAND,
          ProfileCommand.COMMAND);

  /** The environment variable that adds a stack trace to any failure. */
  private static final String DEBUG = "SPOILS_DEBUG";

  private Main() {}

  public static void main(String[] args) {
    CompilerDirectives.add();
    VectorModule.load();
    Training.widen();
    Console console =
        new Console(
            new Printer(new FileOutputStream(FileDescriptor.out)),
            new Printer(new FileOutputStream(FileDescriptor.err)),
            Boolean.getBoolean("spoils.terminal"));
    System.exit(run(List.of(args), console, Runtime.getRuntime().availableProcessors()));
  }

  /** Runs a command with at most {@code cpus} workers, and returns its exit status. */
  static int run(List<String> words, Console console, int cpus) {
    try {
      dispatch(words, console, cpus);
      console.checkWritten();
      return 0;
    } catch (Stopped stopped) {
      return 1;
    } catch (Exception | OutOfMemoryError | LinkageError failed) {
      // Indented lines are there to be pasted.
      message(failed)
          .lines()
          .forEach(line -> console.say(line.matches("|  .*") ? line : "spoils: " + line));
      if (!System.getenv().getOrDefault(DEBUG, "").isEmpty()) {
        failed.printStackTrace(console.err());
      }
      return failed instanceof BadInput ? 2 : 1;
    }
  }

  private static String message(Throwable failed) {
    for (Throwable cause = failed; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return "out of memory (%s): %s, or use fewer --threads. Stored runs are safe, and spoils run STUDY --dry-run says how much is needed"
            .formatted(cause.getMessage(), Machine.HERE.memory().advice());
      }
    }
    return switch (failed) {
      case FileSystemException system -> system.getFile() + ": " + AtomicFile.reason(system);
      case BadInput _, IOException _, UnsupportedOperationException _, IllegalStateException _ ->
          String.valueOf(failed.getMessage());
      default ->
          "internal error: "
              + failed
              + "; stored runs are safe, and "
              + DEBUG
              + "=1 shows where it arose";
    };
  }

  private static void dispatch(List<String> words, Console console, int cpus) throws Exception {
    if (words.isEmpty()) {
      throw new BadInput("name a command, as in: spoils run main; spoils --help lists them");
    }
    String first = words.getFirst();
    List<String> rest = words.subList(1, words.size());
    if (first.equals("--version")) {
      console.out().println("spoils " + Provenance.version());
    } else if (asksForHelp(first) || first.equals("help")) {
      console.out().print(rest.isEmpty() ? overview() : command(rest.getFirst()).help());
    } else if (rest.stream().anyMatch(Main::asksForHelp)) {
      console.out().print(command(first).help());
    } else {
      Command command = command(first);
      command.run(new Arguments(command, rest, cpus), console);
    }
  }

  private static boolean asksForHelp(String word) {
    return word.equals("--help") || word.equals("-h");
  }

  private static Command command(String name) {
    Optional<Command> found =
        COMMANDS.stream().filter(each -> each.name().equals(name)).findFirst();
    return found.orElseThrow(
        () ->
            new BadInput(
                "unknown command "
                    + name
                    + "; "
                    + Spelling.suggest(name, COMMANDS.stream().map(Command::name).toList())));
  }

  private static String overview() {
    return """
    spoils simulates Q-learning firms in a repeated market.

    Usage: spoils COMMAND [OPTIONS]

    %s
      bench     Run the benchmarks (in a clone only)
      dist      Build an archive with its own Java runtime (in a clone only)

    spoils COMMAND --help explains one; spoils --version gives the version.

    Example: spoils run main
    """
        .formatted(
            COMMANDS.stream()
                .map(each -> "  %-9s %s".formatted(each.name(), each.purpose()))
                .collect(Collectors.joining("\n")));
  }
}
