package spoils.store.manifest;

import java.util.BitSet;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spoils.study.Study;

/**
 * One of {@code count} even shares of a study, counted from 1. Runs are dealt out in turn within
 * each cell, so slow cells are spread evenly, and a run stays in its shard when runs are added. No
 * two shards differ by more than one run.
 */
public record Shard(int index, int count) {
  public static final int MAX_COUNT = 100_000;
  public static final Shard WHOLE = new Shard(1, 1);

  /** Reads "2/8", or "2-of-8" with that separator. */
  public static Optional<Shard> parse(String text, String separator) {
    Matcher parts = Pattern.compile("(\\d{1,6})" + separator + "(\\d{1,6})").matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    return Optional.of(shard)
        .filter(s -> s.index >= 1 && s.index <= s.count && s.count <= MAX_COUNT);
  }

  /** The shard, of {@code count}, that a run belongs to in a study of so many {@code cells}. */
  public static Shard of(int cell, int cells, int run, int count) {
    return new Shard((start(cell, cells, count) + run) % count + 1, count);
  }

  /**
   * Where a cell's first run goes, from 0. Cells take the shards in rounds, and those of a last,
   * short round are spaced evenly over all shards.
   */
  private static int start(int cell, int cells, int count) {
    int place = cell % count;
    int round = Math.min(count, cells - (cell - place));
    return (int) ((long) place * count / round);
  }

  /** The {@link Study#slot slots} of this shard's runs. */
  public BitSet slots(Study study) {
    BitSet slots = new BitSet(study.totalRuns());
    int cells = study.cells().size();
    for (int cell = 0; cell < cells; cell++) {
      int first = Math.floorMod(index - 1 - start(cell, cells, count), count);
      for (int run = first; run < study.runs(); run += count) {
        slots.set(study.slot(cell, run));
      }
    }
    return slots;
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
