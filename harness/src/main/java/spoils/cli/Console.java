package spoils.cli;

import java.io.PrintStream;

/**
 * Where a command talks: results to {@code out}, and progress and warnings to {@code err}.
 *
 * @param terminal whether {@code err} is a terminal and not a log
 */
record Console(PrintStream out, PrintStream err, boolean terminal) {
  void say(String note) {
    err.println(note);
  }

  void warn(String warning) {
    err.println("warning: " + warning);
  }
}
