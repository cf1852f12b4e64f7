package spoils.run;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import spoils.kernel.KernelChoice;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.text.BadInput;
import spoils.text.Numbers;
import spoils.threads.Threads;

/** The memory that runs need, known before any of it is allocated. */
public final class Footprint {
  /** Java with no report to draw, and with the {@link #HEAP_BYTES}. */
  private static final long JVM_BYTES = 200L << 20;

  /** The heap of the smallest study: its young generation, and room for {@link Garbage}. */
  private static final long HEAP_BYTES = 80L << 20;

  /** The launcher adds this to the young generation. */
  private static final long YOUNG_BYTES_A_THREAD = 2L << 20;

  /** A command may hold its study, and those that the folder and a shard had before. */
  private static final long STUDY_BYTES_A_CELL = 25_000;

  private final List<Cell> played;
  private final List<CellMemory> cells;
  private final int runs;
  private final long heldBytes;

  private Footprint(Study study, KernelChoice kernel, List<Cell> played, int runs, long moreBytes) {
    this.played = played;
    this.runs = runs;
    cells = Threads.map(played, cell -> CellMemory.of(cell, kernel));
    // A few sets have a bit for each run.
    heldBytes = STUDY_BYTES_A_CELL * study.cells().size() + study.totalRuns() + moreBytes;
  }

  public static Footprint of(Study study, KernelChoice kernel) {
    return new Footprint(study, kernel, study.cells(), study.totalRuns(), 0);
  }

  /** That of some runs of one cell, which leave {@code keptBytes} on the heap. */
  public static Footprint of(Study study, KernelChoice kernel, int cell, int runs, long keptBytes) {
    return new Footprint(study, kernel, List.of(study.cells().get(cell)), runs, keptBytes);
  }

  /** The limit under which the runs can be played on so many threads. */
  public long bytes(int threads) {
    long heap = heap(threads);
    long offHeap = busy(threads) * (2L * Worker.RING_BYTES + most(CellMemory::offHeap));
    return Math.max(JVM_BYTES + heap + offHeap, Memory.withHeap(HEAP_BYTES + heap));
  }

  /** Refuses runs that would not fit. */
  public void check(int threads, Memory available) {
    Optional<String> shortage = shortage(threads, available);
    if (shortage.isPresent()) {
      throw new BadInput(shortage.get());
    }
  }

  /** Why the runs would not fit, and what would, if they do not. */
  public Optional<String> shortage(int threads, Memory available) {
    if (fits(threads, available)) {
      return Optional.empty();
    }
    int fit = (int) IntStream.range(1, threads).takeWhile(fewer -> fits(fewer, available)).count();
    return Optional.of(
        "the runs need %s of memory on %s, and %s, or use %s"
            .formatted(
                Numbers.bytes(bytes(threads)),
                Numbers.count(busy(threads), "thread"),
                available.advice(),
                fit >= 1 ? "--threads " + fit + " or fewer" : largest().advice()));
  }

  private boolean fits(int threads, Memory available) {
    return bytes(threads) <= available.bytes() && heap(threads) <= available.heap();
  }

  /** Each thread may be in a cell of its own. */
  private long heap(int threads) {
    long tables =
        cells.stream()
            .map(CellMemory::tables)
            .sorted(Comparator.reverseOrder())
            .limit(busy(threads))
            .mapToLong(bytes -> bytes)
            .sum();
    return heldBytes
        + tables
        + YOUNG_BYTES_A_THREAD * threads
        + busy(threads) * most(CellMemory::heapAThread);
  }

  private int busy(int threads) {
    return Math.min(threads, runs);
  }

  private long most(ToLongFunction<CellMemory> part) {
    return cells.stream().mapToLong(part).max().orElseThrow();
  }

  private Cell largest() {
    return played.get(
        IntStream.range(0, cells.size())
            .boxed()
            .max(Comparator.comparingLong(at -> cells.get(at).tables() + cells.get(at).aThread()))
            .orElseThrow());
  }
}
