package spoils.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import spoils.kernel.KernelChoice;
import spoils.stats.Detail;
import spoils.store.log.Completeness;
import spoils.study.Limits;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.study.toml.TableLocator;
import spoils.text.BadInput;
import spoils.text.Names;
import spoils.text.Spelling;

/**
 * A command's arguments. Each reader throws {@link BadInput} with one line if its value is wrong.
 */
final class Arguments {
  static final int MAX_THREADS = 4096;

  private final Command command;
  private final CommandLine line;
  private final int cpus;

  Arguments(Command command, List<String> words, int cpus) {
    this.command = command;
    this.cpus = cpus;
    line = parse(command, words);
    String operands = command.operands();
    int least = operands.isEmpty() || operands.startsWith("[") ? 0 : 1;
    int most = operands.isEmpty() ? 0 : operands.endsWith("...") ? Integer.MAX_VALUE : 1;
    if (operands().size() < least) {
      throw needs(operands);
    }
    if (operands().size() > most) {
      throw new BadInput(
          "unexpected argument "
              + operands().get(most)
              + "; see spoils "
              + command.name()
              + " --help");
    }
  }

  List<String> operands() {
    return line.getArgList();
  }

  boolean has(Option option) {
    return line.hasOption(option);
  }

  Optional<String> text(Option option) {
    String[] values = line.getOptionValues(option);
    if (values != null && values.length > 1) {
      throw new BadInput(flag(option) + " is given twice");
    }
    return Optional.ofNullable(line.getOptionValue(option));
  }

  /** Every value of a flag that may be repeated. */
  List<String> texts(Option option) {
    return has(option) ? List.of(line.getOptionValues(option)) : List.of();
  }

  Optional<Long> whole(Option option, long least, long most) {
    return text(option)
        .map(
            text -> {
              try {
                long value = Long.parseLong(text);
                if (value >= least && value <= most) {
                  return value;
                }
              } catch (NumberFormatException notWhole) {
                // Told below, as for a number out of range.
              }
              throw wrong(
                  option,
                  "a whole number"
                      + (least == Long.MIN_VALUE ? "" : " from " + least + " to " + most));
            });
  }

  Optional<Integer> count(Option option, int most) {
    return whole(option, 1, most).map(Long::intValue);
  }

  /**
   * The study as {@code --runs} and {@code --seed} change it, with the results folder's copy in
   * place of a payoff table that is gone.
   */
  Study study(StudyText text, Console console) {
    return study(
        text,
        text(Flags.TABLES)
            .map(folder -> TableLocator.copiesIn(path(folder)))
            .orElse(TableLocator.orCopy(this::out, console::warn)),
        console);
  }

  /** The same, with payoff tables from where {@code tables} finds them. */
  Study study(StudyText text, TableLocator tables, Console console) {
    Optional<Integer> runs = count(Flags.RUNS, Limits.TOTAL_RUNS);
    Optional<Long> seed = whole(Flags.SEED, Long.MIN_VALUE, Long.MAX_VALUE);
    Study written = text.parse(tables, console::warn);
    Study study = written.with(runs.orElse(written.runs()), seed.orElse(written.seed()));
    Choices.require(study, kernel(), workers());
    return study;
  }

  Path out(Study study) {
    return out(study.name());
  }

  private Path out(String studyName) {
    return text(Flags.OUT)
        .map(Arguments::path)
        .orElseGet(() -> Path.of("out", Names.fileName(studyName)));
  }

  /** The threads that were asked for, which another machine may have. */
  int threads() {
    return count(Flags.THREADS, MAX_THREADS).orElseGet(Machine.HERE::cpus);
  }

  /** The threads that are started. More than one for each CPU would only starve the compiler. */
  int workers() {
    return Math.min(threads(), cpus);
  }

  Detail detail(Study study) {
    return has(Flags.FULL) ? Detail.FULL : Detail.of(study);
  }

  Completeness needed() {
    return has(Flags.REPLAY) ? Completeness.EVERY_MEASURE : Completeness.ANY;
  }

  KernelChoice kernel() {
    try {
      return KernelChoice.valueOf(text(Flags.KERNEL).orElse("auto").toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException unknown) {
      throw wrong(Flags.KERNEL, "auto, vector, scalar or plain");
    }
  }

  BadInput wrong(Option option, String expected) {
    return new BadInput(
        flag(option)
            + " takes "
            + expected
            + ", not \""
            + line.getOptionValue(option).replaceAll("\\p{Cc}", " ")
            + "\"");
  }

  BadInput missing(Option option) {
    return needs(flag(option) + " " + option.getArgName());
  }

  static Path path(String text) {
    try {
      if (!text.isEmpty()) {
        return Path.of(text);
      }
    } catch (InvalidPathException invalid) {
      // Told below, as for an empty one.
    }
    throw new BadInput("\"" + text + "\" is not a path");
  }

  private BadInput needs(String what) {
    return new BadInput(command.name() + " needs " + what + ", as in: spoils " + command.example());
  }

  private static String flag(Option option) {
    return "--" + option.getLongOpt();
  }

  private static CommandLine parse(Command command, List<String> words) {
    Options options = new Options();
    command.options().forEach(options::addOption);
    try {
      return DefaultParser.builder()
          .setAllowPartialMatching(false)
          .setStripLeadingAndTrailingQuotes(false)
          .get()
          .parse(options, words.toArray(String[]::new));
    } catch (UnrecognizedOptionException unknown) {
      List<String> known =
          new ArrayList<>(command.options().stream().map(Arguments::flag).toList());
      known.add("--help");
      throw new BadInput(
          "unknown flag "
              + unknown.getOption()
              + "; "
              + Spelling.suggest(unknown.getOption(), known));
    } catch (MissingArgumentException missing) {
      throw new BadInput(flag(missing.getOption()) + " needs a value");
    } catch (ParseException other) {
      throw new BadInput(String.valueOf(other.getMessage()));
    }
  }
}
