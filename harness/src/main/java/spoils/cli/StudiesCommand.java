package spoils.cli;

import java.util.List;
import spoils.study.toml.BuiltInStudies;
import spoils.study.toml.StudyText;

/** {@code spoils studies}. */
final class StudiesCommand {
  static final Command COMMAND =
      new Command(
          "studies",
          "[NAME]",
          "List the built-in studies, or print one as a file to edit",
          "studies main > my-study.toml",
          List.of(),
          StudiesCommand::run);

  private StudiesCommand() {}

  private static void run(Arguments arguments, Console console) {
    if (!arguments.operands().isEmpty()) {
      console.out().print(StudyText.builtIn(arguments.operands().getFirst()).text());
      return;
    }
    for (String name : BuiltInStudies.NAMES) {
      // A built-in study opens with a comment that says what it is.
      String purpose =
          StudyText.builtIn(name).text().lines().findFirst().orElseThrow().substring(2);
      console.out().printf("%-20s %s%n", name, purpose);
    }
  }
}
