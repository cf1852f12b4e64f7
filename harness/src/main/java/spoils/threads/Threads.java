package spoils.threads;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Shares work on a study's cells out among the threads that a command was granted. The calling
 * thread only takes the results, so its CPU time is the part of a command that stays serial.
 */
public final class Threads {
  /** One thread takes all results, and cannot keep up with more. */
  public static final int MOST = 32;

  /** The work on fewer cells than this does not repay starting threads. */
  private static final int FEW = 64;

  private static final int LARGEST_TASK = 64;
  private static final ScopedValue<Integer> GRANTED = ScopedValue.newInstance();

  private Threads() {}

  /** A scope in which there are so many threads. Outside of one, and in a task, there is one. */
  public static ScopedValue.Carrier granting(int threads) {
    return ScopedValue.where(GRANTED, Math.min(threads, MOST));
  }

  public static int granted() {
    return GRANTED.orElse(1);
  }

  /** What {@code work} makes of each item. Of its failures, that of the first item is thrown. */
  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    return map(items, 1, work);
  }

  /** The same where the work on each item goes through so many cells. */
  public static <T, R> List<R> map(List<T> items, int cells, Function<T, R> work) {
    List<R> results = new ArrayList<>(items.size());
    forEach(items, cells, work, results::add);
    return Collections.unmodifiableList(results);
  }

  /** The same for results that are not all kept. */
  public static <T, R> void forEach(List<T> items, Function<T, R> work, Consumer<R> receiver) {
    forEach(items, 1, work, receiver);
  }

  /** The same for work on several consecutive items at once. */
  public static <T, R> void forEachSlice(
      List<T> items, Function<List<T>, R> work, InOrder.Receiver<R> receiver) throws IOException {
    forEachSlice(items, 1, work, receiver);
  }

  private static <T, R> void forEach(
      List<T> items, int cells, Function<T, R> work, Consumer<R> receiver) {
    try {
      forEachSlice(
          items, cells, some -> some.stream().map(work).toList(), done -> done.forEach(receiver));
    } catch (IOException interrupted) {
      throw new UncheckedIOException(interrupted);
    }
  }

  private static <T, R> void forEachSlice(
      List<T> items, int cells, Function<List<T>, R> work, InOrder.Receiver<R> receiver)
      throws IOException {
    int size = Math.clamp(items.size() / (4L * granted()), 1, LARGEST_TASK);
    boolean shared = granted() > 1 && (long) items.size() * cells >= FEW;
    try (InOrder<R> tasks = new InOrder<>(receiver)) {
      for (int from = 0; from < items.size(); from += size) {
        List<T> slice = items.subList(from, Math.min(from + size, items.size()));
        if (shared) {
          tasks.add(() -> work.apply(slice));
        } else {
          receiver.accept(work.apply(slice));
        }
      }
      tasks.finish();
    }
  }
}
