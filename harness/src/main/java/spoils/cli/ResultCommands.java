package spoils.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import spoils.diagnostics.Artefacts;
import spoils.files.Outputs;
import spoils.kernel.Rematch;
import spoils.output.csv.FirmsFile;
import spoils.output.csv.RunsFile;
import spoils.output.csv.SummaryFiles;
import spoils.output.document.Terminal;
import spoils.output.report.Report;
import spoils.output.report.Results;
import spoils.output.report.ScoreboardSection;
import spoils.replication.Scoreboard;
import spoils.run.ResultsFootprint;
import spoils.stats.Detail;
import spoils.stats.Percentiles;
import spoils.stats.Summary;
import spoils.store.folder.Folder;
import spoils.store.folder.Store;
import spoils.store.log.StoredRuns;
import spoils.store.manifest.Manifest;
import spoils.study.Study;
import spoils.text.Numbers;

/** {@code spoils report}, and the results that it shares with a run and a merge. */
final class ResultCommands {

  static final Command REPORT =
      new Command(
          "report",
          "DIR",
          "Write the CSV files and the report again from stored runs",
          "report out/main",
          List.of(Flags.THREADS, Flags.FULL),
          ResultCommands::report);

  private ResultCommands() {}

  /** Warns of those that the settings show, and returns them. */
  static Artefacts warnOfArtefacts(Study study, Console console) {
    Artefacts artefacts = Artefacts.of(study);
    artefacts.beforeRuns().forEach(console::warn);
    return artefacts;
  }

  /** It refuses nothing: the estimate is generous, and a failure loses no run. */
  static void warnOfMemory(Study study, int threads, Console console) {
    long needed = ResultsFootprint.bytes(study, threads);
    long there = Machine.HERE.memory().bytes();
    if (needed > there) {
      console.warn(
          "the results may need %s of memory, and there is %s; if they fail, the runs stay stored for spoils report in a larger job"
              .formatted(Numbers.bytes(needed), Numbers.bytes(there)));
    }
  }

  /** Ends a command that has stored runs: records how long they took, and writes the results. */
  static void publish(Store store, Artefacts artefacts, Arguments arguments, Console console)
      throws IOException {
    StoredRuns runs = store.runs();
    Summary summary = summarise(runs, arguments.detail(runs.study()), console);
    store.noteTimes(summary);
    write(store, runs, Results.of(summary, artefacts), !arguments.has(Flags.NO_REPORT), console);
  }

  static Summary summarise(StoredRuns runs, Detail detail, Console console) throws IOException {
    try (ProgressLine progress =
        ProgressLine.ifSlow(console, "runs summarised", runs.study().totalRuns())) {
      return runs.summarise(detail, progress::advance);
    }
  }

  /**
   * Writes a complete folder's files and prints its findings. The report comes last: it may fail.
   */
  private static void write(
      Store store, StoredRuns runs, Results results, boolean report, Console console)
      throws IOException {
    Summary summary = results.summary();
    Outputs csvFiles = store.csvFiles();
    try (ProgressLine progress =
        ProgressLine.ifSlow(console, "runs written", runs.study().totalRuns())) {
      RunsFile.write(csvFiles, runs, progress::advance);
      FirmsFile.write(csvFiles, runs);
    }
    SummaryFiles.write(csvFiles, summary, results.artefacts());
    if (!results.board().isEmpty()) {
      results.board().writeCsv(csvFiles);
    }
    csvFiles.finish();
    print(results, console);
    results.artefacts().afterRuns().forEach(console::warn);
    Artefacts.missingMeasures(summary).ifPresent(console::warn);
    Path page = store.path().resolve(Report.FILE);
    if (report) {
      Outputs reportFiles = store.reportFiles();
      Report.write(reportFiles, results, console::warn);
      reportFiles.finish();
    } else if (Files.exists(page)) {
      console.warn(page + " is from an earlier command; spoils report renews it");
    }
    if (summary.detail() == Detail.ABRIDGED) {
      console.say(
          Terminal.wrap(
              "With over %s cells, estimates.csv and contrasts.csv keep to the main measures, and impulses and the distances of lone cells are left out; spoils report --full writes all."
                  .formatted(Numbers.fixed(Detail.MOST_CELLS_IN_FULL, 0))));
    }
    console.say("Results are in " + store.path() + (report ? "; open " + page : ""));
  }

  /**
   * Leaves the log and the manifest alone, so that the release that wrote them still opens them.
   */
  private static void report(Arguments arguments, Console console) throws IOException {
    int threads = arguments.workers();
    Folder folder = new Folder(Arguments.path(arguments.operands().getFirst()));
    Manifest manifest = folder.wholeManifest();
    try (Store store = Store.open(folder, manifest, console::warn)) {
      Artefacts artefacts = warnOfArtefacts(manifest.study(), console);
      warnOfMemory(manifest.study(), threads, console);
      StoredRuns runs = store.runs();
      store.copyTables();
      Summary summary = summarise(runs, arguments.detail(runs.study()), console);
      write(store, runs, Results.of(summary, artefacts), true, console);
    }
  }

  private static void print(Results results, Console console) {
    Summary summary = results.summary();
    Scoreboard board = results.board();
    console.out().println(results.findings().text());
    if (ScoreboardSection.applies(board, summary)) {
      console.out().println(Terminal.wrap(board.verdict()));
    }
    boolean rematch =
        summary.study().cells().stream()
            .anyMatch(cell -> cell.learning().rematch() != Rematch.NONE);
    console
        .out()
        .println(
            Terminal.wrap(
                "Periods a run"
                    + (rematch ? ", without the training before a rematch: " : ": ")
                    + percentiles(summary.periods(), 1)));
    console.say(Terminal.wrap("Milliseconds a run: " + percentiles(summary.nanos(), 1e-6)));
    if (summary.capped() > 0) {
      console.warn(
          Numbers.count(summary.capped(), "run")
              + " reached max_periods before converging; such runs are flagged and stay in the"
              + " means");
    }
  }

  private static String percentiles(Percentiles spread, double scale) {
    return "median %s, 5th to 95th percentile %s to %s, most %s"
        .formatted(
            Numbers.plain(scale * spread.p50()),
            Numbers.plain(scale * spread.p5()),
            Numbers.plain(scale * spread.p95()),
            Numbers.plain(scale * spread.max()));
  }
}
