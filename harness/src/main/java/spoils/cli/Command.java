package spoils.cli;

import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.Option;
import spoils.threads.Threads;

/**
 * A command, and what its help says.
 *
 * @param operands such as "STUDY": one word for exactly one, in brackets if optional, with "..."
 *     for one or more
 */
record Command(
    String name,
    String operands,
    String purpose,
    String example,
    List<Option> options,
    Action action) {

  /** The work of a command. */
  @FunctionalInterface
  interface Action {
    void run(Arguments arguments, Console console) throws IOException, InterruptedException;
  }

  void run(Arguments arguments, Console console) throws Exception {
    Threads.granting(arguments.workers())
        .call(
            () -> {
              action.run(arguments, console);
              return this;
            });
  }

  String help() {
    StringBuilder help = new StringBuilder("Usage: spoils " + (name + " " + operands).strip());
    help.append(options.isEmpty() ? "" : " [OPTIONS]")
        .append("\n\n")
        .append(purpose)
        .append(".\n\n");
    for (Option option : options) {
      String flag = "--" + option.getLongOpt() + (option.hasArg() ? " " + option.getArgName() : "");
      help.append("  %-18s %s\n".formatted(flag, option.getDescription()));
    }
    return help + (options.isEmpty() ? "" : "\n") + "Example: spoils " + example + "\n";
  }
}
