package spoils.cluster;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spoils.kernel.KernelChoice;
import spoils.run.Footprint;
import spoils.run.ResultsFootprint;
import spoils.study.Study;
import spoils.text.BadInput;
import spoils.text.Numbers;

/** The user's options for both sbatch calls, each as {@code --name} or {@code --name=value}. */
public record SlurmOptions(List<String> words) {
  private static final Pattern OPTION = Pattern.compile("--[a-z][a-z0-9_-]*(=.*)?", Pattern.DOTALL);
  private static final Pattern SIZE =
      Pattern.compile("([1-9]\\d{0,11})(?:([KMGT])B?)?", Pattern.CASE_INSENSITIVE);

  /** What nearly every cluster gives a job that names no memory. */
  private static final long USUAL_BYTES = 1L << 30;

  /** Options that would undo the submission, and why. */
  private static final List<Reserved> RESERVED =
      List.of(
          new Reserved("--shards sets the array", List.of("array")),
          new Reserved("it makes the merge job wait for the array", List.of("dependency")),
          new Reserved("it finds its jobs by their name and folder", List.of("job-name", "chdir")),
          new Reserved("logs go to the results folder", List.of("output", "error")),
          new Reserved("it supplies the jobs' commands", List.of("wrap")),
          new Reserved(
              "it needs the id of a queued job from sbatch at once",
              List.of("test-only", "wait", "quiet", "help", "usage", "version")));

  private record Reserved(String reason, List<String> names) {}

  /** Refuses a word that is no long option, is repeated, or clashes with the submission's own. */
  public SlurmOptions {
    words = List.copyOf(words);
    Set<String> seen = new HashSet<>();
    for (String word : words) {
      if (!OPTION.matcher(word).matches()) {
        throw new BadInput(
            "--sbatch takes one long option of sbatch, as in --sbatch=--qos=short, not \""
                + word.replaceAll("\\p{Cc}", " ")
                + "\"");
      }
      String name = name(word);
      checkFree(name);
      if (!seen.add(name)) {
        throw new BadInput("Slurm's --" + name + " is given twice");
      }
    }
    if (seen.containsAll(List.of("mem", "mem-per-cpu"))) {
      throw new BadInput("Slurm takes --mem or --mem-per-cpu, not both");
    }
  }

  /** Refuses a memory request that is too small for a task or for the merge, and warns of none. */
  public void checkMemory(Study study, KernelChoice kernel, Consumer<String> warnings) {
    Optional<Integer> asked =
        value("cpus-per-task").filter(text -> text.matches("[1-9]\\d{0,4}")).map(Integer::valueOf);
    int cpus = asked.orElse(1);
    Optional<Long> granted = size("mem");
    // A whole node brings the memory of all its CPUs, whose number is not known here.
    if (granted.isEmpty() && !words.contains("--exclusive")) {
      granted = size("mem-per-cpu").map(each -> Math.min(each, Long.MAX_VALUE / cpus) * cpus);
    }
    long task = Footprint.of(study, kernel).bytes(cpus);
    long needed = Math.max(task, ResultsFootprint.bytes(study, cpus));
    String job =
        (needed == task ? "a task" : "the merge job") + " on " + Numbers.count(cpus, "CPU");
    if (needed > USUAL_BYTES
        && words.stream().noneMatch(word -> word.matches("--mem(-per-cpu)?=.*"))) {
      warnings.accept(
          "%s needs %s of memory, which the cluster may not give unasked; ask for --mem %sM or more"
              .formatted(job, Numbers.bytes(needed), Math.ceilDiv(needed, 1 << 20)));
    }
    if (granted.isPresent() && granted.get() < needed) {
      boolean perTask = value("mem").isPresent();
      throw new BadInput(
          "%s has too little memory: it would get %s; ask for %s%sM or more"
              .formatted(
                  job,
                  Numbers.bytes(granted.get()),
                  perTask ? "--mem " : "--sbatch=--mem-per-cpu=",
                  Math.ceilDiv(needed, (perTask ? 1L : cpus) << 20)));
    }
  }

  Optional<String> value(String name) {
    String start = "--" + name + "=";
    return words.stream()
        .filter(word -> word.startsWith(start))
        .map(word -> word.substring(start.length()))
        .findFirst();
  }

  /** A size in bytes. Zero, which is a node's whole memory, and other text are left to Slurm. */
  private Optional<Long> size(String name) {
    return value(name)
        .map(SIZE::matcher)
        .filter(Matcher::matches)
        .map(
            size -> {
              String unit = Objects.requireNonNullElse(size.group(2), "M");
              int shift = 10 * (1 + "KMGT".indexOf(unit.toUpperCase(Locale.ROOT)));
              return Math.min(Long.parseLong(size.group(1)), Long.MAX_VALUE >> shift) << shift;
            });
  }

  private static String name(String word) {
    return word.substring(2).split("=", 2)[0];
  }

  /** sbatch also takes any unambiguous start of an option's name. */
  private static void checkFree(String name) {
    for (Reserved reserved : RESERVED) {
      for (String full : reserved.names()) {
        if (full.startsWith(name)) {
          throw new BadInput("submit cannot pass --" + full + " to sbatch: " + reserved.reason());
        }
      }
    }
  }
}
