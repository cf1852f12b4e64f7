package spoils.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import spoils.files.Digest;
import spoils.market.Market;
import spoils.market.MarketType;
import spoils.settings.Value;
import spoils.text.BadInput;
import spoils.text.Names;
import spoils.threads.Threads;

/**
 * A resolved study. Cells and runs count from 0 here, and from 1 wherever users see them.
 *
 * @param runs the runs of each cell
 */
public record Study(String name, int runs, long seed, List<Cell> cells, List<Series> series) {
  public Study {
    name = Names.composed(name);
    cells = List.copyOf(cells);
    series = List.copyOf(series);
    if ((long) runs * cells.size() > Limits.TOTAL_RUNS) {
      throw new BadInput(
          String.format(
              Locale.ROOT,
              "%,d cells of %,d runs are over the limit of %,d runs in all; use fewer of either",
              cells.size(),
              runs,
              Limits.TOTAL_RUNS));
    }
  }

  public Study with(int otherRuns, long otherSeed) {
    return new Study(name, otherRuns, otherSeed, cells, series);
  }

  public MarketType type() {
    return cells.getFirst().type();
  }

  /** How many firms have columns of their own: see {@link Market#firstFirms}. */
  public int firstFirms() {
    return cells.stream().mapToInt(cell -> cell.market().firstFirms()).max().orElseThrow();
  }

  /** Each cell's. */
  public List<Market> markets() {
    return cells.stream().map(Cell::market).toList();
  }

  public int totalRuns() {
    return runs * cells.size();
  }

  /** A run's place in the order of cell, then run. */
  public int slot(int cell, int run) {
    return cell * runs + run;
  }

  /** Equal for two studies when each can use the other's runs: the same seed and the same cells. */
  public String fingerprint() {
    MessageDigest digest = Digest.start();
    digest.update(Long.toString(seed).getBytes(UTF_8));
    Threads.forEach(cells, cell -> ("\n" + cell.identity()).getBytes(UTF_8), digest::update);
    return HexFormat.of().formatHex(digest.digest());
  }

  /** The files that its markets were read from, each once. */
  public List<Value.File> files() {
    Map<String, Value.File> files = new LinkedHashMap<>();
    for (Cell cell : cells) {
      for (Value value : cell.marketSettings().values().values()) {
        if (value instanceof Value.File file) {
          files.putIfAbsent(file.text(), file);
        }
      }
    }
    return List.copyOf(files.values());
  }
}
