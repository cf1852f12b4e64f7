package spoils.inspect;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import spoils.files.Csv;
import spoils.files.OwnFiles;

/**
 * The policies and learning curves of many runs, as CSV files with a {@code run} column. A run's
 * policies wait in a file of their own until their turn comes, so they take no memory.
 */
record RangeFiles(Path folder) {
  static final String POLICIES = "policies.csv";
  static final String CURVES = "learning_curves.csv";

  private record Row(LearningCurve curve, long period) {}

  /** Sets a run's policies aside. Threads may do so at once, for different runs. */
  void stagePolicies(int run, Replay replay) throws IOException {
    ReplayFiles.writePolicies(staged(run), run, replay);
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
    OwnFiles.delete(staged(run));
  }

  void writeCurves(List<LearningCurve> curves, int firms) throws IOException {
    Csv<Row> csv =
        new Csv<Row>()
            .column("run", row -> row.curve().run() + 1)
            .column("period", Row::period)
            .column("ended", row -> row.period() >= row.curve().end());
    for (int firm : IntStream.range(0, firms).toArray()) {
      csv.column("profit_" + (firm + 1), row -> row.curve().profit(row.period(), firm));
    }
    List<Long> grid = LearningCurve.grid(curves);
    csv.write(
        folder.resolve(CURVES),
        curves.stream().flatMap(curve -> grid.stream().map(period -> new Row(curve, period))));
  }

  private Path staged(int run) {
    return folder.resolve(".policies-" + (run + 1) + ".csv");
  }

  private static void skipLine(InputStream in) throws IOException {
    int next = in.read();
    while (next != '\n' && next != -1) {
      next = in.read();
    }
  }
}
