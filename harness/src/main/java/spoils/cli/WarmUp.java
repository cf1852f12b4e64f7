package spoils.cli;

import java.util.concurrent.CompletableFuture;

/** A warm-up on another CPU. Its failure is ignored: the real work meets it again, and tells it. */
final class WarmUp implements AutoCloseable {
  private final CompletableFuture<Void> done;

  /** Starts {@code warmUp} if it is {@code wanted}. */
  WarmUp(boolean wanted, Runnable warmUp) {
    done =
        wanted
            ? CompletableFuture.runAsync(
                warmUp, Thread.ofPlatform().daemon().name("warm-up")::start)
            : CompletableFuture.completedFuture(null);
  }

  /** Waits for the warm-up, so that it never runs beside the real work. */
  @Override
  public void close() {
    done.exceptionally(_ -> null).join();
  }
}
