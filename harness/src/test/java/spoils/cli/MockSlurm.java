package spoils.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** An sbatch that only records its calls and an squeue that lists them, first on a shell's PATH. */
final class MockSlurm {
  private static final String SBATCH =
      """
      #!/bin/sh
      cat >/dev/null
      for word; do
        case $word in --job-name=*) name=${word#*=} ;; esac
      done
      case $name in
        *-"${REFUSE:-nothing}"-*) echo "sbatch: error: $REASON" >&2; exit 1 ;;
      esac
      id=$((101 + $(wc -l <"$MOCK/calls")))
      { printf '[%s]' "$@"; env | grep -e ^SLURM_ -e ^SBATCH_ | tr '\\n' ' '; echo; } >>"$MOCK/calls"
      echo "$id PENDING $name $(pwd -P)" >>"$MOCK/queue"
      printf "${BANNER:-}" >&2
      printf "${REPLY_FORMAT:-%s}\\n" "$id"
      """;

  /** Of the clusters west and east, east has all jobs. */
  private static final String SQUEUE =
      """
      #!/bin/sh
      case $* in *--clusters=west) exit ;; esac
      cat "$MOCK/queue"
      """;

  final Path queue;
  private final Path calls;

  MockSlurm(Path folder, Launcher shell) throws IOException {
    Files.createDirectories(folder);
    queue = Files.createFile(folder.resolve("queue"));
    calls = Files.createFile(folder.resolve("calls"));
    install(folder.resolve("sbatch"), SBATCH);
    install(folder.resolve("squeue"), SQUEUE);
    shell.environment.put("MOCK", folder.toString());
    shell.environment.put("PATH", folder + ":" + System.getenv("PATH"));
  }

  /**
   * The calls that sbatch accepted, with each argument in brackets, and then Slurm's variables.
   * Their ids count from 101.
   */
  List<String> calls() throws IOException {
    return Files.readAllLines(calls);
  }

  private static void install(Path file, String script) throws IOException {
    Files.setPosixFilePermissions(
        Files.writeString(file, script), PosixFilePermissions.fromString("rwx------"));
  }
}
