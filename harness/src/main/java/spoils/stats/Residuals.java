package spoils.stats;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.study.Cell;
import spoils.study.Seeds;
import spoils.study.Study;
import spoils.study.SweptKeys;

/**
 * How far each run of a cell lies from the cell's means. It is kept for cells that share their
 * seeds, since only run by run can their errors be set against each other.
 *
 * <p>Where that would take too much memory, runs are added up in batches, the same in every cell.
 * Batches are as independent as runs, so intervals stay valid, with fewer degrees of freedom.
 */
public final class Residuals {
  private static final long BUDGET_BYTES = 64L << 20;
  private static final int LEAST_BATCHES = 20;

  private final Seeds seeds;
  private final Map<Measure, double[]> byMeasure;

  private Residuals(Seeds seeds, Map<Measure, double[]> byMeasure) {
    this.seeds = seeds;
    this.byMeasure = byMeasure;
  }

  /** Which cells of a study keep residuals, and in how many batches. */
  public record Plan(Set<Seeds> shared, long seed, int batches, long bytes) {
    public static Plan of(Study study) {
      Set<Seeds> shared = new HashSet<>();
      long bytesABatch = 0;
      for (Map.Entry<Seeds, List<Cell>> group :
          SweptKeys.group(study.cells(), cell -> cell.seeds(study.seed())).entrySet()) {
        List<Cell> cells = group.getValue();
        if (cells.size() > 1) {
          shared.add(group.getKey());
          bytesABatch +=
              (long) Double.BYTES
                  * cells.size()
                  * Measures.ofRuns(Measure.Use.CELLS, cells.getFirst().market()).size();
        }
      }
      long affordable = Math.max(BUDGET_BYTES / Math.max(bytesABatch, 1), LEAST_BATCHES);
      int batches = (int) Math.min(study.runs(), affordable);
      return new Plan(shared, study.seed(), batches, batches * bytesABatch);
    }

    Optional<Builder> builder(Cell cell, List<Measure> measures) {
      return shared.isEmpty()
          ? Optional.empty()
          : Optional.of(cell.seeds(seed))
              .filter(shared::contains)
              .map(seeds -> new Builder(seeds, measures, batches));
    }
  }

  /** Cells with equal seeds play the same runs, as far as they go. */
  Seeds seeds() {
    return seeds;
  }

  /** For each batch, the sum of its runs' distances from the mean. */
  double[] of(Measure measure) {
    return requireNonNull(byMeasure.get(measure));
  }

  static final class Builder {
    private final Seeds seeds;
    private final List<Measure> measures;
    private final double[][] sums;
    private final int[][] counts;

    private Builder(Seeds seeds, List<Measure> measures, int batches) {
      this.seeds = seeds;
      this.measures = measures;
      sums = new double[measures.size()][batches];
      counts = new int[measures.size()][batches];
    }

    /** Takes the measure by its place. NaN is skipped. */
    void add(int measure, int run, double value) {
      if (!Double.isNaN(value)) {
        int batch = run % sums[measure].length;
        sums[measure][batch] += value;
        counts[measure][batch]++;
      }
    }

    Residuals build(Map<Measure, Estimate> means) {
      Map<Measure, double[]> byMeasure = new HashMap<>();
      for (int i = 0; i < sums.length; i++) {
        double mean = requireNonNull(means.get(measures.get(i))).value();
        for (int batch = 0; batch < sums[i].length; batch++) {
          sums[i][batch] -= counts[i][batch] * mean;
        }
        byMeasure.put(measures.get(i), sums[i]);
      }
      return new Residuals(seeds, byMeasure);
    }
  }
}
