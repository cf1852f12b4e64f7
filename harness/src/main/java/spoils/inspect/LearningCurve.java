package spoils.inspect;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The profits of greedy play along one run, compact enough to keep for every run of a cell. */
final class LearningCurve {
  private final int run;
  private final int firms;
  private final long[] periods;
  private final double[] profits;

  LearningCurve(int run, List<Replay.Point> points) {
    this.run = run;
    firms = points.getFirst().greedy().firms();
    periods = points.stream().mapToLong(Replay.Point::period).toArray();
    profits =
        points.stream().flatMapToDouble(point -> Arrays.stream(point.greedy().profits())).toArray();
  }

  /** The most memory that a curve takes. */
  static long bytes(int firms) {
    return (Replay.MAX_POINTS + 2L) * (firms + 1) * Double.BYTES;
  }

  /** The periods at which all these curves are known, which are those of the longest. */
  static List<Long> grid(List<LearningCurve> curves) {
    LearningCurve longest = Collections.max(curves, Comparator.comparingLong(LearningCurve::end));
    return Arrays.stream(longest.periods).boxed().toList();
  }

  /** The run's place in its cell, from 0. */
  int run() {
    return run;
  }

  long end() {
    return periods[periods.length - 1];
  }

  /** The profit at a period of the grid. A run that has ended keeps its final value. */
  double profit(long period, int firm) {
    int point = Arrays.binarySearch(periods, Math.min(period, end()));
    if (point < 0) {
      throw new IllegalStateException("run " + (run + 1) + " has no point at period " + period);
    }
    return profits[point * firms + firm];
  }

  double totalProfit(long period) {
    return IntStream.range(0, firms).mapToDouble(firm -> profit(period, firm)).sum();
  }
}
