package spoils.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;
import static spoils.kernel.KernelChoice.AUTO;
import static spoils.kernel.KernelChoice.PLAIN;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.FullTests;
import spoils.kernel.KernelChoice;
import spoils.kernel.Simulator;
import spoils.measure.Examiner;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.text.BadInput;

class FootprintTest {
  private static final String SIX_FIRMS =
      "market.firms = 6\n[learning]\nobserve = 'own'\nbeta = 1e-3\n";

  /** Each cell takes tens of megabytes, beside which the JVM's own changes are small. */
  @ParameterizedTest
  @FullTests
  @ValueSource(
      strings = {
        "memory = 2",
        "memory = 2\nrematch = 'frozen'",
        "memory = 2\nexploration_1 = 'boltzmann'",
        "memory = 2\nupdate_1 = 'all'",
        "memory_1 = 2",
        "memory = 2\nshocks_observed = 1\n[market]\nshocks = [-3, 3]",
        "observe = 'own'\naverage_last = 100\n[market]\nfirms = 5",
        "[market]\nmoves = 'alternating'\nquantities = {from = 0, to = 45, count = 100}"
      })
  void aCellHoldsTheMemoryThatIsForecast(String keys) throws JMException {
    assertForecastHolds(keys, AUTO);
  }

  @Test
  @FullTests
  void theReferenceEngineHoldsItsValuesOnTheHeap() throws JMException {
    assertThat(assertForecastHolds("memory_1 = 2", PLAIN).offHeap()).isZero();
  }

  @Test
  void tooManyLargeMatricesAreRefusedWithTheThreadsThatFit() {
    Footprint large =
        Footprint.of(
            study(
                "market.quantities = {from = 0, to = 39, step = 1}\n"
                    + "learning = {memory = 2, beta = 4e-6}"),
            AUTO);
    Memory memory = new Memory(8_000_000_000L, 7_000_000_000L);
    large.check(4, memory);
    assertThatThrownBy(() -> large.check(5, memory))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("there is 8.0 GB")
        .hasMessageContaining("--threads 4 or fewer");
  }

  @Test
  void eachThreadMayHoldThePayoffsOfAnotherCell() {
    long table = (6L * Double.BYTES) << 24;
    Footprint one = Footprint.of(study(SIX_FIRMS), AUTO);
    Footprint three = Footprint.of(study(SIX_FIRMS + "alpha = [0.1, 0.2, 0.3]"), AUTO);
    assertThat(three.bytes(1) - one.bytes(1)).isLessThan(table / 100);
    assertThat(three.bytes(3) - one.bytes(3)).isBetween(2 * table, 3 * table);
    assertThat(three.bytes(8) - one.bytes(8)).isBetween(2 * table, 3 * table);
  }

  @Test
  void firmsThatRememberNothingNeedNoTable() {
    for (int firms : new int[] {6, 100}) {
      String text = "market.firms = " + firms + "\nlearning.memory = 0";
      assertThat(Footprint.of(study(text), AUTO).bytes(1)).isLessThan(400_000_000);
    }
  }

  @Test
  void aHeapThatTheUserHasLimitedIsNamed() {
    assertThat(Footprint.of(study(SIX_FIRMS), AUTO).shortage(1, new Memory(8L << 30, 500_000_000)))
        .get(STRING)
        .contains("heap is limited to 500 MB", "-Xmx");
  }

  @Test
  void oneCellNeedsItsOwnSize() {
    Study study = study("learning.beta = 1e-3\nmarket.costs = 19\nmarket.firms = [2, 5]");
    assertThat(Footprint.of(study, AUTO, 0, 1, 0).bytes(1)).isLessThan(250_000_000);
    assertThat(Footprint.of(study, AUTO, 1, 1, 0).bytes(1))
        .isEqualTo(Footprint.of(study, AUTO).bytes(1))
        .isGreaterThan(1_000_000_000);
  }

  private static CellMemory assertForecastHolds(String keys, KernelChoice kernel)
      throws JMException {
    String text = "[learning]\nbeta = 4e-6\nhorizon = 1000\n" + keys;
    // The first play loads classes, and clears what earlier tests have left.
    held(study(text).cells().getFirst(), kernel);
    Cell cell = study(text).cells().getFirst();
    CellMemory parts = CellMemory.of(cell, kernel);
    long forecast = parts.tables() + parts.aThread() - parts.chain();
    assertThat(held(cell, kernel)).isBetween(forecast * 90 / 100, forecast * 102 / 100);
    return parts;
  }

  private static Study study(String text) {
    return new StudyText("s", "s", text).parse();
  }

  /** What a thread holds once it has played and examined a run, on the heap and off it. */
  private static long held(Cell cell, KernelChoice kernel) throws JMException {
    long before = inUse();
    try (Simulator simulator = Simulator.open(kernel)) {
      Examiner examiner = Examiner.of(cell.market(), cell.scenario());
      try {
        examiner.run(simulator, 1);
        return inUse() - before;
      } finally {
        Reference.reachabilityFence(examiner);
      }
    }
  }

  private static long inUse() throws JMException {
    System.gc();
    return offHeap()
        + ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getCollectionUsage().getUsed())
            .sum();
  }

  /** The JVM's native memory tracking counts what Java code has allocated under "Other". */
  private static long offHeap() throws JMException {
    Object summary =
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "vmNativeMemory",
                new Object[] {new String[] {"scale=1"}},
                new String[] {String[].class.getName()});
    Matcher other = Pattern.compile("Other \\(reserved=(\\d+)").matcher(summary.toString());
    return other.find() ? Long.parseLong(other.group(1)) : 0;
  }
}
