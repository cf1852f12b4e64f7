package spoils.threads;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Does tasks on several threads, and hands their results to the calling thread in the order in
 * which the tasks were added. So the number of threads changes no byte.
 */
public final class InOrder<T> implements AutoCloseable {
  /** Takes each result. */
  @FunctionalInterface
  public interface Receiver<T> {
    void accept(T result) throws IOException;
  }

  private final ExecutorService pool;
  private final int ahead;
  private final Receiver<T> receiver;
  private final Deque<Future<T>> underWay = new ArrayDeque<>();

  /**
   * On the threads that are {@linkplain Threads#granted granted}, with a task to spare for each.
   */
  public InOrder(Receiver<T> receiver) {
    this(Threads.granted(), 2 * Threads.granted() + 1, receiver);
  }

  /** At most {@code ahead} results wait at a time, which bounds their memory. */
  public InOrder(int threads, int ahead, Receiver<T> receiver) {
    pool =
        Executors.newFixedThreadPool(
            threads, Thread.ofPlatform().daemon().name("task-", 1).factory());
    this.ahead = ahead;
    this.receiver = receiver;
  }

  /** Starts a task. Like {@link #finish}, it throws what an earlier one has thrown. */
  public void add(Callable<T> task) throws IOException {
    receiveAllBut(ahead - 1);
    underWay.add(pool.submit(task));
  }

  /** Waits for every result. */
  public void finish() throws IOException {
    receiveAllBut(0);
  }

  /** Drops the tasks that have not begun, and waits for the others. */
  @Override
  public void close() {
    underWay.forEach(task -> task.cancel(false));
    pool.close();
  }

  private void receiveAllBut(int count) throws IOException {
    try {
      while (underWay.size() > count) {
        receiver.accept(underWay.remove().get());
      }
    } catch (ExecutionException failed) {
      switch (failed.getCause()) {
        case IOException cause -> throw cause;
        case RuntimeException cause -> throw cause;
        case Error cause -> throw cause;
        case null, default -> throw new IllegalStateException(failed);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while waiting for other threads", interrupted);
    }
  }
}
