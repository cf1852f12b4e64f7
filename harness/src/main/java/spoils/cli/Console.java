package spoils.cli;

import java.io.IOException;
import java.util.Optional;
import spoils.files.AtomicFile;
import spoils.files.FileFailure;

/**
 * Where a command talks: results to {@code out}, and progress and warnings to {@code err}.
 *
 * @param terminal whether {@code err} is a terminal and not a log
 */
record Console(Printer out, Printer err, boolean terminal) {
  void say(String note) {
    err.println(note);
  }

  void warn(String warning) {
    err.println("warning: " + warning);
  }

  /** Fails if any text was lost. This comes last, so that a full log never stops the work. */
  void checkWritten() throws FileFailure {
    check(out, "standard output");
    check(err, "standard error");
  }

  private static void check(Printer printer, String name) throws FileFailure {
    Optional<IOException> failure = printer.failure();
    if (failure.isPresent()) {
      throw new FileFailure("cannot write to " + name + ": " + AtomicFile.reason(failure.get()));
    }
  }
}
