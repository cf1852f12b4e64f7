package spoils.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.KernelChoice;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.algorithm.QLearning;
import spoils.measure.Run;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.study.toml.StudyText;

class SweepTest {
  static final Study STUDY =
      new StudyText(
              "s",
              "s",
"""
runs = 3000
[learning]
memory = 0
beta = 0.1
stable_periods = 50
alpha = [0.1, 0.2, 0.3]
""")
          .parse();

  /** Keeps slots, in records of many sizes, so large that the rings fill and wrap. */
  private static class Slots implements RunSink {
    private final List<Integer> seen = new ArrayList<>();

    @Override
    public int maxRecordBytes() {
      return 1000;
    }

    @Override
    public void encode(Run run, ByteBuffer into) {
      int slot = STUDY.slot(run.cell(), run.run());
      into.putInt(slot).put(new byte[padding(slot)]);
    }

    @Override
    public void append(ByteBuffer records) throws IOException {
      while (records.hasRemaining()) {
        int slot = records.getInt();
        seen.add(slot);
        records.position(records.position() + padding(slot));
      }
    }

    private int padding(int slot) {
      return maxRecordBytes() - Integer.BYTES - slot % 300;
    }
  }

  private static void meet(Phaser workers) {
    try {
      workers.awaitAdvanceInterruptibly(workers.arrive(), 60, TimeUnit.SECONDS);
    } catch (InterruptedException | TimeoutException absent) {
      throw new AssertionError("a worker never came", absent);
    }
  }

  private static void sweep(BitSet pending, int threads, RunSink sink) throws IOException {
    new Sweep(STUDY, pending, KernelChoice.SCALAR, threads, sink).run(_ -> {});
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 128})
  void everyPendingRunArrivesOnce(int threads) throws IOException {
    BitSet pending = new Shard(2, 3).slots(STUDY);
    pending.set(3000, 6000);
    Slots sink = new Slots();
    sweep(pending, threads, sink);
    assertThat(sink.seen.stream().sorted().toList()).isEqualTo(pending.stream().boxed().toList());
  }

  @Test
  void aWorkersFailureStopsTheOthersAndGivesItsCause() {
    AtomicInteger later = new AtomicInteger();
    AtomicReference<Thread> failing = new AtomicReference<>();
    Phaser bothPlay = new Phaser(2);
    Slots sink =
        new Slots() {
          @Override
          public void encode(Run run, ByteBuffer into) {
            if (failing.get() == null) {
              meet(bothPlay);
            }
            if (failing.compareAndSet(null, Thread.currentThread())) {
              throw new ArithmeticException("the cause");
            }
            // The other worker waits for the failure to be complete, so no timing decides the
            // count.
            while (failing.get().isAlive()) {
              Thread.onSpinWait();
            }
            later.incrementAndGet();
          }
        };
    assertThatThrownBy(() -> sweep(Shard.WHOLE.slots(STUDY), 2, sink))
        .hasMessageContaining("the cause");
    assertThat(later.get()).as("runs after the one under way").isLessThanOrEqualTo(1);
  }

  @Test
  void everyWorkerStartsEvenIfNoRunEnds() throws IOException {
    Phaser allPlay = new Phaser(128);
    Slots sink =
        new Slots() {
          @Override
          public void encode(Run run, ByteBuffer into) {
            if (allPlay.getPhase() == 0) {
              meet(allPlay);
            }
            super.encode(run, into);
          }
        };
    sweep(Shard.WHOLE.slots(STUDY), 128, sink);
    assertThat(sink.seen).hasSize(STUDY.totalRuns()).doesNotHaveDuplicates();
  }

  @Test
  void workersAreAdmittedByFinishedRunsAndByTime() {
    assertThat(Sweep.admitted(128, 0, 0)).isOne();
    assertThat(Sweep.admitted(128, 10, 0)).isEqualTo(11);
    assertThat(Sweep.admitted(128, 0, 500_000_000)).isEqualTo(65);
    assertThat(Sweep.admitted(128, Integer.MAX_VALUE, Long.MAX_VALUE)).isEqualTo(128);
    assertThat(Sweep.admitted(0, 0, 0)).isZero();
  }

  @Test
  void aFailedWriteStopsTheSweep() {
    Slots sink =
        new Slots() {
          @Override
          public void append(ByteBuffer records) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    assertThatThrownBy(() -> sweep(Shard.WHOLE.slots(STUDY), 2, sink))
        .isInstanceOf(IOException.class);
  }

  @Test
  void workersShareACellsPayoffTable() {
    SharedScenarios scenarios = new SharedScenarios(STUDY);
    Scenario mine = scenarios.of(1);
    assertThat(CompletableFuture.supplyAsync(() -> scenarios.of(1)).join()).isSameAs(mine);
    assertThat(((QLearning) scenarios.of(2).algorithm(0)).alpha()).isEqualTo(0.3);
  }

  @Test
  void theNextCellTakesThatTableOnlyIfItHasTheSameGame() {
    String text =
        """
        market.intercept = [91, 100]
        learning = { beta = 0.1, alpha = [0.1, 0.2], observe = ["actions", "price"] }
        """;
    Study study = new StudyText("s", "s", text).parse();
    SharedScenarios scenarios = new SharedScenarios(study);
    List<Scenario> held = IntStream.range(0, 8).mapToObj(scenarios::of).toList();
    for (int cell = 0; cell < held.size(); cell++) {
      StageGame own = study.cells().get(cell).scenario().game();
      assertThat(held.get(cell).game().signals()).isEqualTo(own.signals());
      assertThat(held.get(cell).game().profit(0, 0, 40)).isEqualTo(own.profit(0, 0, 40));
    }
    SharedScenarios alike = new SharedScenarios(STUDY);
    Scenario first = alike.of(0);
    assertThat(alike.of(1).game()).isSameAs(first.game());
  }

  @Test
  void onlyALongSweepSettlesItsKernelFromTheStart() {
    Study main = StudyText.builtIn("main").parse();
    assertThat(Sweep.kernelFor(main, 7, KernelChoice.AUTO)).isEqualTo(KernelChoice.AUTO);
    assertThat(Sweep.kernelFor(main, 700, KernelChoice.AUTO))
        .isEqualTo(KernelChoice.AUTO.resolve());
    assertThat(Sweep.kernelFor(main, 700, KernelChoice.PLAIN)).isEqualTo(KernelChoice.PLAIN);
    // Exploration is over within two million periods, but a high start lasts far longer.
    String text = "market = { type = 'logit', firms = 4 }\nlearning.beta = 4e-6";
    assertThat(Sweep.kernelFor(new StudyText("four", "four", text).parse(), 5, KernelChoice.AUTO))
        .isEqualTo(KernelChoice.AUTO.resolve());
  }
}
