package spoils.run;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.jspecify.annotations.Nullable;
import spoils.kernel.KernelChoice;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.measure.Examiner;
import spoils.measure.Run;
import spoils.study.Cell;
import spoils.study.Seeds;
import spoils.study.Study;

/**
 * One thread's share of a sweep. It has its own kernel and its own ring buffer to the collector,
 * and meets other workers only to claim a few milliseconds of work.
 */
final class Worker implements Runnable {
  /** A message is a run's periods with any training, for the progress line, and then its record. */
  static final int RECORD_AT = Long.BYTES;

  static final int RING_BYTES = 1 << 19;
  private static final int MESSAGE = 1;
  private static final long CLAIM_NANOS = 4_000_000;
  private static final int LARGEST_CLAIM = 1024;

  private final Study study;
  private final SharedScenarios scenarios;
  private final KernelChoice choice;
  private final WorkQueue queue;
  private final RunSink sink;
  private final OneToOneRingBuffer ring =
      new OneToOneRingBuffer(
          new UnsafeBuffer(
              ByteBuffer.allocateDirect(RING_BYTES + RingBufferDescriptor.TRAILER_LENGTH)));
  private final ByteBuffer message;
  private final UnsafeBuffer view;
  private volatile @Nullable Throwable failure;

  Worker(
      Study study, SharedScenarios scenarios, KernelChoice choice, WorkQueue queue, RunSink sink) {
    this.study = study;
    this.scenarios = scenarios;
    this.choice = choice;
    this.queue = queue;
    this.sink = sink;
    message = ByteBuffer.allocate(RECORD_AT + sink.maxRecordBytes());
    view = new UnsafeBuffer(message);
  }

  @Override
  public void run() {
    try {
      for (WorkQueue.Claim claim = queue.claim(-1, 1); claim.from() < claim.to(); ) {
        int cell = claim.from() / study.runs();
        Garbage garbage = new Garbage(study.cells().get(cell));
        // The cell's tables go before the next one's are built, since the job may not hold both.
        claim = play(cell, claim, garbage);
        garbage.afterCell();
      }
    } catch (RuntimeException | Error cause) {
      failure = cause;
      queue.close();
    }
  }

  Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  /** Hands over every waiting message. Called by the collector. */
  void drain(MessageHandler handler) {
    // A read stops at the end of the buffer, so a second one takes what has wrapped round.
    ring.read(handler);
    ring.read(handler);
  }

  /** Plays claims while they are of this cell, and returns the first that is not. */
  private WorkQueue.Claim play(int index, WorkQueue.Claim first, Garbage garbage) {
    Cell cell = study.cells().get(index);
    Scenario scenario = scenarios.of(index);
    Examiner examiner = Examiner.of(cell.market(), scenario);
    Seeds seeds = cell.seeds(study.seed());
    WorkQueue.Claim claim = first;
    try (Simulator simulator = Simulator.open(choice)) {
      for (int size = 1;
          claim.from() < claim.to() && claim.from() / study.runs() == index;
          claim = queue.claim(index, size)) {
        for (int slot = claim.from(); slot < claim.to(); slot = queue.next(slot + 1)) {
          int run = slot % study.runs();
          long started = System.nanoTime();
          examiner.start(simulator, seeds.run(run));
          while (!simulator.finished()) {
            if (queue.closed()) {
              return WorkQueue.Claim.NONE;
            }
            simulator.advance();
          }
          var outcome = examiner.examine(simulator);
          long nanos = System.nanoTime() - started;
          send(
              new Run(index, run, outcome, nanos), simulator.trainingPeriods() + outcome.periods());
          garbage.afterRun();
          size = Math.clamp(CLAIM_NANOS / (nanos + 1), 1, LARGEST_CLAIM);
        }
      }
    }
    return claim;
  }

  private void send(Run run, long periods) {
    view.putLong(0, periods);
    sink.encode(run, message.position(RECORD_AT));
    while (!ring.write(MESSAGE, view, 0, message.position()) && !queue.closed()) {
      LockSupport.parkNanos(100_000);
    }
  }
}
