package spoils.cluster;

import java.util.List;
import java.util.stream.Collectors;

/** Puts text into a POSIX shell script so that it stays text. */
final class Shell {
  private Shell() {}

  static String quote(String word) {
    return word.matches("[\\w./:=@+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  static String words(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }
}
