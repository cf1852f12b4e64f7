package spoils.store.log;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.kernel.KernelChoice;
import spoils.market.Trade;
import spoils.measure.FirmResult;
import spoils.measure.Impulse;
import spoils.measure.Measures;
import spoils.measure.NamedValues;
import spoils.measure.Run;
import spoils.measure.RunResult;
import spoils.measure.StoredValue;
import spoils.store.format.Checksum;
import spoils.store.format.Format3;
import spoils.store.format.LogFormat;
import spoils.store.format.LogHeader;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Provenance;
import spoils.store.manifest.Shard;
import spoils.study.toml.StudyText;
import spoils.text.BadInput;

/** Records of 1 to 6 firms in one log, whole and damaged. */
class LogTest {
  private static final Manifest MANIFEST =
      Manifest.of(
          new StudyText("s", "s", "runs = 1").parse(),
          Shard.WHOLE,
          Provenance.now(KernelChoice.SCALAR, 1));

  @TempDir private Path path;
  private final List<Run> runs = new ArrayList<>();
  private final List<Integer> ends = new ArrayList<>();
  private byte[] whole;

  @BeforeEach
  void encode() {
    SplittableRandom random = new SplittableRandom(1);
    ByteBuffer log =
        ByteBuffer.allocate(1 << 14).put(Format3.header(MANIFEST.study().seed()).bytes());
    for (int firms : List.of(3, 6, 1, 2, 2)) {
      runs.add(run(runs.size(), firms, random));
      Format3.encode(firms, runs.getLast(), log);
      ends.add(log.position());
    }
    whole = Arrays.copyOf(log.array(), log.position());
  }

  @Test
  void everyFieldSurvivesWithItsMarksOfNoMeaning() throws IOException {
    assertThat(read(whole).runs()).isEqualTo(runs);
    assertThat(read(whole).faults()).isEmpty();
  }

  @Test
  void aFlippedBitLosesOnlyItsRecord() throws IOException {
    int start = LogHeader.BYTES;
    for (int record = 0; record < runs.size(); start = ends.get(record++)) {
      List<Run> others = new ArrayList<>(runs);
      others.remove(record);
      // Every bit of the prefix, which steers the reader, and then a sample.
      for (int bit = 8 * start;
          bit < 8 * ends.get(record);
          bit += bit / 8 < start + LogFormat.PREFIX_BYTES ? 1 : 61) {
        byte[] bytes = whole.clone();
        bytes[bit / 8] ^= (byte) (1 << (bit % 8));
        Found found = read(bytes);
        assertThat(found.runs()).as("bit %s", bit).isEqualTo(others);
        assertThat(found.faults()).as("bit %s", bit).isNotEmpty();
        if (bit / 8 < start + LogFormat.PREFIX_BYTES) {
          assertThat(repair()).as("bit %s", bit).isEqualTo(new Found(others, List.of()));
        }
      }
    }
  }

  @Test
  void aCutLosesOnlyWhatFollowsIt() throws IOException {
    for (int length = 0; length < whole.length; length++) {
      int cut = length;
      Found found = read(Arrays.copyOf(whole, cut));
      assertThat(found.runs())
          .isEqualTo(runs.subList(0, (int) ends.stream().filter(end -> end <= cut).count()));
      assertThat(found.faults())
          .hasSize(cut <= LogHeader.BYTES || ends.contains(cut) ? 0 : 1)
          .allMatch(fault -> fault.contains("torn"));
    }
  }

  @Test
  void aLogLongerThanTheBufferIsReadAcrossAStretchOfZeros() throws IOException {
    int copies = 4 * Format3.MAX_BYTES / whole.length;
    int body = whole.length - LogHeader.BYTES;
    ByteBuffer log = ByteBuffer.allocate(LogHeader.BYTES + copies * body + 4096).put(whole);
    log.position(log.position() + 4096);
    while (log.hasRemaining()) {
      log.put(whole, LogHeader.BYTES, body);
    }
    Found found = read(log.array());
    assertThat(found.runs()).hasSize(copies * runs.size()).endsWith(runs.getLast());
    assertThat(found.faults()).singleElement().asString().contains("at byte " + whole.length);
  }

  @Test
  void aNewerFormatIsRefusedByName() {
    assertThatThrownBy(() -> read(new LogHeader(4, MANIFEST.fingerprint()).bytes().array()))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("format version 4");
  }

  @Test
  void aMeasureOfALaterReleaseIsSkippedAndKeptThroughARepair() throws IOException {
    byte[] later = "next_measure".getBytes(US_ASCII);
    ByteBuffer log = ByteBuffer.allocate(1 << 14).put(whole, 0, ends.getFirst() - Checksum.BYTES);
    log.put((byte) later.length).put(later).putInt(1).putDouble(7);
    log.putInt(LogHeader.BYTES + Short.BYTES, log.position() + Checksum.BYTES - LogHeader.BYTES);
    Checksum.append(log, LogHeader.BYTES);
    byte[] intact = Arrays.copyOf(log.array(), log.position());

    Found found = read(Arrays.copyOf(intact, intact.length + 999));
    assertThat(found.runs()).containsExactly(runs.getFirst());
    assertThat(found.faults()).singleElement().asString().contains("damaged");
    repair();
    assertThat(new Log(path).file()).hasBinaryContent(intact);
  }

  private record Found(List<Run> runs, List<String> faults) {}

  private Found repair() throws IOException {
    Log log = new Log(path);
    log.append(MANIFEST, log.scan(MANIFEST), () -> {}).close();
    return read(Files.readAllBytes(log.file()));
  }

  private Found read(byte[] bytes) throws IOException {
    Log log = new Log(path);
    Files.write(log.file(), bytes);
    List<Run> found = new ArrayList<>();
    try (LogReader reader = new LogReader(log, MANIFEST)) {
      LogFaults faults =
          reader.forEach(
              entry -> {
                assertThat(entry.key()).isEqualTo(entry.firms());
                found.add(entry.decode(0));
              });
      return new Found(found, faults.messages());
    }
  }

  private static Run run(int number, int firms, SplittableRandom random) {
    List<FirmResult> each = new ArrayList<>();
    for (int firm = 0; firm < firms; firm++) {
      short[] actions = new short[firms * Impulse.PERIODS];
      for (int i = 0; i < actions.length; i++) {
        actions[i] = (short) random.nextInt(-1, 1000);
      }
      each.add(
          new FirmResult(
              random.nextBoolean(),
              random.nextBoolean(),
              random.nextBoolean(),
              random.nextBoolean(),
              firm == 1 ? Double.NaN : random.nextDouble(),
              firm - 2,
              new Impulse(actions),
              false,
              false));
    }
    Trade mean =
        new Trade(
            random.doubles(firms).toArray(),
            random.doubles(firms).toArray(),
            random.doubles(firms).toArray(),
            Double.NaN);
    Map<String, double[]> named = new HashMap<>();
    for (StoredValue value : Measures.storedValues()) {
      if (random.nextInt(4) > 0) {
        named.put(value.name(), random.doubles(random.nextInt(4)).toArray());
      }
    }
    return new Run(
        0,
        number,
        new RunResult(
            number % 2 == 0, random.nextLong(), number, mean, each, new NamedValues(named)),
        random.nextLong());
  }
}
