package spoils.kernel.internal.engine.firm;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import org.jspecify.annotations.Nullable;
import spoils.kernel.internal.engine.WeightCache;
import spoils.kernel.internal.math.Boltzmann;
import spoils.kernel.internal.random.Choices;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.random.TemperatureSchedule;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.vectorization.RowOperations;

/**
 * A firm that has a row of values for each view, and plays the best unless it explores. It keeps a
 * ceiling on each row's other values, and reads the row only when the best falls to that.
 */
abstract class ValueFirm extends TunedFirm {
  final Place place;
  final Schedule schedule;
  final int firm;
  final int[] greedy;
  final double[] best;

  private final double[] ceilings;
  private final long rows;
  private final int rowBytes;
  private final RowOperations operations;

  // For Boltzmann's rule.
  private final @Nullable TemperatureSchedule temperature;
  private final WeightCache cache;
  private final long records;
  private final int recordBytes;
  private final long sums;

  ValueFirm(Place place) {
    this.place = place;
    schedule = place.schedule();
    firm = place.firm();
    int views = place.seat().viewCount();
    greedy = new int[views];
    best = new double[views];
    ceilings = new double[views];
    rowBytes = place.length() * Double.BYTES;
    rows = place.allocate((long) views * rowBytes);
    operations = place.operations();
    temperature = schedule.temperature(firm);
    cache = new WeightCache(operations, place.actions());
    recordBytes = temperature == null ? 0 : WeightCache.bytes(place.actions());
    records = place.allocate((long) views * recordBytes);
    sums = place.newRow();
  }

  @Override
  void beginRun() {
    for (int view = 0; view < greedy.length; view++) {
      rewritten(view);
    }
  }

  /** The address of a view's row. */
  final long row(int view) {
    return (rows & ADDRESS) + (view & LOW_WORD) * (rowBytes & 0xFFFF);
  }

  final double get(int view, int action) {
    return ALL.get(DOUBLE, row(view) + (action & LOW_WORD) * Double.BYTES);
  }

  /** Changes one value, and says whether the greedy action has changed. */
  final boolean set(int view, int action, double value) {
    ALL.set(DOUBLE, row(view) + (action & LOW_WORD) * Double.BYTES, value);
    if (temperature != null) {
      cache.update(record(view), action, value);
    }
    if (action == greedy[view]) {
      if (value > ceilings[view] || value >= best[view]) {
        best[view] = value;
        return false;
      }
    } else if (value < best[view]) {
      if (value > ceilings[view]) {
        ceilings[view] = value;
      }
      return false;
    }
    return rescan(view);
  }

  /** The same answer after any values of a row were written directly. */
  final boolean rewritten(int view) {
    if (temperature != null) {
      cache.clear(record(view));
    }
    return rescan(view);
  }

  private boolean rescan(int view) {
    long row = row(view);
    int before = greedy[view];
    greedy[view] = operations.argmax(row);
    best[view] = RawMemory.get(row, greedy[view]);
    RawMemory.set(row, greedy[view], Double.NEGATIVE_INFINITY);
    ceilings[view] = operations.max(row);
    RawMemory.set(row, greedy[view], best[view]);
    return greedy[view] != before;
  }

  final int pick(int view, int at) {
    return temperature == null
        ? schedule.choose(firm, at, greedy[view])
        : sample(view, temperature.scale(at), temperature.draw(at));
  }

  /** The choice for period 0 of a firm that chooses ahead. */
  final int open(int view) {
    if (temperature != null) {
      return sample(view, temperature.openingScale(), temperature.openingDraw());
    }
    return schedule.opening(firm) == Choices.GREEDY ? greedy[view] : schedule.opening(firm);
  }

  private int sample(int view, double scale, long draw) {
    int cached = cache.sample(record(view), scale, draw, greedy[view]);
    return cached != WeightCache.UNSURE ? cached : weigh(view, scale, draw);
  }

  private int weigh(int view, double scale, long draw) {
    long total = operations.weigh(row(view), best[view], scale, sums);
    cache.weighed(record(view), sums, best[view], scale);
    return operations.passedSums(sums, Boltzmann.target(draw, total));
  }

  private long record(int view) {
    return (records & ADDRESS) + (view & LOW_WORD) * (recordBytes & 0xFFFF);
  }

  @Override
  final int greedy(int view) {
    return greedy[view];
  }
}
