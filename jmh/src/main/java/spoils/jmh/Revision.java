package spoils.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import spoils.text.BadInput;

/** Another revision of the project, to measure the working tree against. */
final class Revision {
  private Revision() {}

  /** Unpacks a git revision, and returns its launcher, which builds it on first use. */
  static Path launcher(String revision, Scratch scratch) throws IOException, InterruptedException {
    if (revision.startsWith("-")) {
      throw new BadInput("--against takes a git revision");
    }
    Path archive = scratch.file("revision.tar");
    try {
      scratch.call(
          "git", "-C", Bench.HOME.toAbsolutePath(), "archive", "--output", archive, revision);
    } catch (IOException unknown) {
      throw new BadInput("cannot read revision " + revision + ": " + unknown.getMessage());
    }
    Path clone = Files.createDirectory(scratch.file("revision"));
    scratch.call("tar", "-xf", archive, "-C", clone);
    return clone.resolve("spoils");
  }
}
