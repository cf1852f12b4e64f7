package spoils.cli;

import org.apache.commons.cli.Option;

/** The flags that several commands share. */
final class Flags {
  static final Option RUNS = valued("runs", "N", "runs a cell (default: the study's)");
  static final Option SEED = valued("seed", "S", "the seed (default: the study's)");
  static final Option THREADS =
      valued("threads", "T", "the most threads (default: one for each CPU granted)");
  static final Option TABLES = valued("tables", "DIR", "read payoff tables from the copies in DIR");
  static final Option OUT = valued("out", "DIR", "the results folder (default: out/STUDY)");
  static final Option KERNEL = valued("kernel", "K", "auto (the default), vector, scalar or plain");
  static final Option NO_REPORT = toggle("no-report", "write the CSV files only");
  static final Option FULL = toggle("full", "write every file in full, even for a large sweep");

  static final Option REPLAY =
      toggle("replay", "play again the stored runs that lack newer measures");

  private Flags() {}

  static Option valued(String name, String value, String description) {
    return Option.builder().longOpt(name).hasArg().argName(value).desc(description).get();
  }

  static Option toggle(String name, String description) {
    return Option.builder().longOpt(name).desc(description).get();
  }
}
