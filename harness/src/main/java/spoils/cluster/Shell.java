package spoils.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Collectors;

/** Puts text into a POSIX shell script so that it stays text, and runs such a script. */
final class Shell {
  /** A script's exit status, and all that it wrote to either stream. */
  record Result(int status, String output) {}

  private Shell() {}

  static Result run(String script) throws IOException, InterruptedException {
    Process shell = new ProcessBuilder("sh").redirectErrorStream(true).start();
    try (OutputStream in = shell.getOutputStream()) {
      // In braces, the shell reads the script whole before it runs any of it.
      in.write(("{\n" + script + "\n}\n").getBytes(UTF_8));
    }
    String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
    return new Result(shell.waitFor(), output);
  }

  static String quote(String word) {
    return word.matches("[\\w./:=@+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  static String words(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }
}
