package spoils.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import spoils.text.BadInput;

/** Another revision of the project, to measure the working tree against. */
final class Revision {
  private Revision() {}

  /**
   * Builds the working tree and any revision, so that no build is timed. Returns the revision's
   * launcher.
   */
  static @Nullable Path buildBothSides(@Nullable String revision, Scratch scratch)
      throws IOException, InterruptedException {
    Path launcher = revision == null ? null : launcher(revision, scratch);
    scratch.call(Bench.LAUNCHER, "--version");
    if (launcher != null) {
      scratch.call(launcher, "--version");
    }
    return launcher;
  }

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
