package spoils.sweep;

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
import spoils.outcome.Examiner;
import spoils.outcome.Run;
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

  /** What is built once for a cell. */
  private record Stage(int cell, Scenario scenario, Examiner examiner, Seeds seeds) {}

  private final Study study;
  private final SharedScenarios scenarios;
  private final KernelChoice choice;
  private final WorkQueue queue;
  private final RunSink sink;
  private final OneToOneRingBuffer ring =
      new OneToOneRingBuffer(
          new UnsafeBuffer(
              ByteBuffer.allocateDirect(RING_BYTES + RingBufferDescriptor.TRAILER_LENGTH)));
  private volatile @Nullable Throwable failure;

  Worker(
      Study study, SharedScenarios scenarios, KernelChoice choice, WorkQueue queue, RunSink sink) {
    this.study = study;
    this.scenarios = scenarios;
    this.choice = choice;
    this.queue = queue;
    this.sink = sink;
  }

  @Override
  public void run() {
    try (Simulator simulator = Simulator.open(choice)) {
      work(simulator);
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

  private void work(Simulator simulator) {
    ByteBuffer message = ByteBuffer.allocate(RECORD_AT + sink.maxRecordBytes());
    UnsafeBuffer view = new UnsafeBuffer(message);
    Stage stage = null;
    int size = 1;
    for (WorkQueue.Claim claim = queue.claim(-1, 1);
        claim.from() < claim.to();
        claim = queue.claim(stage.cell(), size)) {
      int cell = claim.from() / study.runs();
      if (stage == null || stage.cell() != cell) {
        stage = stage(cell);
      }
      for (int slot = claim.from(); slot < claim.to(); slot = queue.next(slot + 1)) {
        int run = slot % study.runs();
        long started = System.nanoTime();
        simulator.start(stage.scenario(), stage.seeds().run(run));
        while (!simulator.finished()) {
          if (queue.closed()) {
            return;
          }
          simulator.advance();
        }
        var outcome = stage.examiner().examine(simulator);
        long nanos = System.nanoTime() - started;
        view.putLong(0, simulator.trainingPeriods() + outcome.periods());
        sink.encode(new Run(cell, run, outcome, nanos), message.position(RECORD_AT));
        while (!ring.write(MESSAGE, view, 0, message.position()) && !queue.closed()) {
          LockSupport.parkNanos(100_000);
        }
        size = Math.clamp(CLAIM_NANOS / (nanos + 1), 1, LARGEST_CLAIM);
      }
    }
  }

  private Stage stage(int index) {
    Cell cell = study.cells().get(index);
    Scenario scenario = scenarios.of(index);
    return new Stage(
        index, scenario, new Examiner(cell.market(), scenario), cell.seeds(study.seed()));
  }
}
