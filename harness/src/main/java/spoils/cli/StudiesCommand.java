package spoils.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import spoils.output.document.Terminal;
import spoils.replication.Paper;
import spoils.study.toml.BuiltInStudies;
import spoils.study.toml.NamedMarket;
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

  private static final int WIDTH = 80;

  private StudiesCommand() {}

  private static void run(Arguments arguments, Console console) {
    if (!arguments.operands().isEmpty()) {
      console.out().print(StudyText.builtIn(arguments.operands().getFirst()).text());
      return;
    }
    console.out().println("Times are rough, for all of a study's runs on 2 cores.");
    List<BuiltInStudies.Entry> others = new ArrayList<>(BuiltInStudies.ALL);
    for (Paper paper : Paper.all()) {
      List<BuiltInStudies.Entry> studies =
          BuiltInStudies.ALL.stream()
              .filter(each -> paper.studies().contains(each.name()))
              .toList();
      printGroup(paper.citation(), studies, console);
      others.removeAll(studies);
    }
    Map<Boolean, List<BuiltInStudies.Entry>> markets =
        others.stream()
            .collect(Collectors.partitioningBy(each -> NamedMarket.NAMES.contains(each.name())));
    printGroup("Not from a paper", markets.getOrDefault(false, List.of()), console);
    printGroup(
        "Markets written as formulas: name one as a study's type, or print it to edit",
        markets.getOrDefault(true, List.of()),
        console);
  }

  private static void printGroup(
      String heading, List<BuiltInStudies.Entry> studies, Console console) {
    console.out().println();
    printWrapped("", heading, console);
    for (BuiltInStudies.Entry study : studies) {
      String lead = "  %-21s %6s  ".formatted(study.name(), ProgressLine.duration(study.seconds()));
      printWrapped(lead, study.purpose(), console);
    }
  }

  /** Prints the text after the lead, and indents its further lines as far. */
  private static void printWrapped(String lead, String text, Console console) {
    console
        .out()
        .println(
            lead
                + String.join(
                    "\n" + " ".repeat(lead.length()), Terminal.wrap(text, WIDTH - lead.length())));
  }
}
