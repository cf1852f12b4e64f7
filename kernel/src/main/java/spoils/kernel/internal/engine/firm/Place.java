package spoils.kernel.internal.engine.firm;

import java.lang.foreign.Arena;
import spoils.kernel.Environment;
import spoils.kernel.Scenario;
import spoils.kernel.Seat;
import spoils.kernel.internal.engine.Feedback;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.vectorization.Arms;
import spoils.kernel.internal.vectorization.RowOperations;
import spoils.kernel.internal.vectorization.VectorizationProvider;

/** All that surrounds one {@link TunedFirm}. */
record Place(
    Scenario scenario,
    int firm,
    Environment environment,
    Feedback feedback,
    Schedule schedule,
    Radii radii,
    VectorizationProvider provider,
    Arena arena) {
  Seat seat() {
    return scenario.seat(firm);
  }

  int actions() {
    return scenario.game().actions(firm);
  }

  /** Whether there are two firms, and all that they learn is in a table of profits. */
  boolean pairInTable() {
    return scenario.game().firms() == 2
        && scenario.tabulated()
        && scenario.views().states().count() == 1
        && scenario.noise().isEmpty();
  }

  /** Whether like actions bring like periods. */
  boolean repeats() {
    return scenario.game().shocks() == 1
        && scenario.views().states().history().memory() == 0
        && scenario.views().states().variables() == 1
        && scenario.noise().isEmpty();
  }

  /** The entries in a row of its actions, with the padding that fills a cache line. */
  int length() {
    return Layout.rowLength(actions());
  }

  Arms arms() {
    return VectorizationProvider.arms(length());
  }

  boolean hasVectors() {
    return FirmEngine.hasVectors(provider);
  }

  RowOperations operations() {
    return provider.operations(length());
  }

  /** The address of so many zeros. */
  long allocate(long bytes) {
    return arena.allocate(bytes, Layout.CACHE_LINE).address();
  }

  long newRow() {
    return allocate((long) length() * Double.BYTES);
  }

  /** Sets each action of a row to one value, and its padding to another. */
  void fill(long row, double value, double padding) {
    for (int at = 0; at < length(); at++) {
      RawMemory.set(row, at, at < actions() ? value : padding);
    }
  }
}
