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
      { printf '[%s]' "$@"; echo; } >>"$MOCK/calls"
      echo "$id PENDING $name $(pwd -P)" >>"$MOCK/queue"
      printf "${BANNER:-}" >&2
      printf "${REPLY_FORMAT:-%s}\\n" "$id"
      """;

  final Path queue;
  private final Path calls;

  MockSlurm(Path folder, Launcher shell) throws IOException {
    Files.createDirectories(folder);
    queue = Files.createFile(folder.resolve("queue"));
    calls = Files.createFile(folder.resolve("calls"));
    install(folder.resolve("sbatch"), SBATCH);
    install(folder.resolve("squeue"), "#!/bin/sh\ncat \"$MOCK/queue\"\n");
    shell.environment.put("MOCK", folder.toString());
    shell.environment.put("PATH", folder + ":" + System.getenv("PATH"));
  }

  /** The calls that sbatch accepted, with each argument in brackets. Their ids count from 101. */
  List<String> calls() throws IOException {
    return Files.readAllLines(calls);
  }

  private static void install(Path file, String script) throws IOException {
    Files.setPosixFilePermissions(
        Files.writeString(file, script), PosixFilePermissions.fromString("rwx------"));
  }
}
