package spoils.output.inspect;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.market.Market;
import spoils.study.Cell;

/**
 * The policies and learning curves of many runs, as CSV files with a {@code run} column. A run's
 * policies wait in a file of their own until their turn comes, so they take no memory.
 *
 * @param policies the name of their file, which holds beliefs where the runs have no policies
 */
record RangeFiles(Outputs outputs, String policies) {
  static final String POLICIES = "policies.csv";
  static final String CURVES = "learning_curves.csv";

  private record Row(Trace trace, long period) {}

  RangeFiles(Outputs outputs, Cell cell) {
    this(outputs, Replay.hasStates(cell, cell.views()) ? POLICIES : Beliefs.FILE);
  }

  /** Sets a run's policies aside. Threads may do so at once, for different runs. */
  void stagePolicies(int run, Replay replay, Steps steps) throws IOException {
    try (OutputStream out = Files.newOutputStream(staged(run))) {
      ReplayFiles.writePolicies(out, run, replay, steps);
    }
  }

  /** Moves the policies that were set aside to the end of {@code out}. */
  void appendPolicies(int run, boolean withHeader, OutputStream out) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(staged(run)))) {
      if (!withHeader) {
        skipLine(in);
      }
      in.transferTo(out);
    }
    discard(run);
  }

  void discard(int run) throws IOException {
    Files.deleteIfExists(staged(run));
  }

  void writeCurves(List<Trace> traces, Market market) throws IOException {
    Csv<Row> csv =
        new Csv<Row>()
            .column("run", row -> row.trace().run() + 1)
            .column("period", Row::period)
            .column("ended", row -> row.period() >= row.trace().curve().end())
            .columns(LearningCurve.columns(market), row -> row.trace().curve().at(row.period()));
    List<Long> grid = LearningCurve.grid(traces.stream().map(Trace::curve).toList());
    csv.write(
        outputs,
        CURVES,
        traces.stream().flatMap(trace -> grid.stream().map(period -> new Row(trace, period))));
  }

  private Path staged(int run) {
    return outputs.folder().resolve(".policies-" + (run + 1) + ".csv");
  }

  private static void skipLine(InputStream in) throws IOException {
    int next = in.read();
    while (next != '\n' && next != -1) {
      next = in.read();
    }
  }
}
