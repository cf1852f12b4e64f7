package spoils.jmh;

import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.jspecify.annotations.Nullable;
import spoils.text.BadInput;
import spoils.text.Spelling;

/**
 * What is asked of a benchmark of whole processes.
 *
 * @param cases none, if the user names none
 * @param against the git revision on the other side
 * @param scale multiplies the runs
 */
record Flags(
    List<String> cases, @Nullable String against, int pairs, double scale, boolean report) {
  static Flags parse(List<String> words) {
    Options options =
        new Options()
            .addOption(null, "against", true, "")
            .addOption(null, "pairs", true, "")
            .addOption(null, "scale", true, "")
            .addOption(null, "report", false, "");
    try {
      CommandLine line = new DefaultParser().parse(options, words.toArray(String[]::new));
      String against = line.getOptionValue("against");
      return new Flags(
          line.getArgList(),
          against,
          (int) Math.ceil(positive(line, "pairs", against == null ? "3" : "5")),
          positive(line, "scale", "1"),
          line.hasOption("report"));
    } catch (ParseException wrong) {
      throw new BadInput(wrong.getMessage() + "; see spoils bench --help");
    }
  }

  /** The cases that the user names, which must be known, or else the usual ones. */
  List<String> cases(List<String> known, List<String> usual) {
    for (String name : cases) {
      if (!known.contains(name)) {
        throw new BadInput("unknown case " + name + "; " + Spelling.suggest(name, known));
      }
    }
    return cases.isEmpty() ? usual : cases;
  }

  int scaled(int runs) {
    return (int) Math.ceil(runs * scale);
  }

  private static double positive(CommandLine line, String flag, String fallback) {
    String text = line.getOptionValue(flag, fallback);
    if (!text.matches("\\d{1,4}(\\.\\d+)?") || Double.parseDouble(text) == 0) {
      throw new BadInput("--" + flag + " takes a positive number, not \"" + text + "\"");
    }
    return Double.parseDouble(text);
  }
}
