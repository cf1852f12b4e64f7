package spoils.store.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.kernel.KernelChoice;
import spoils.market.Trade;
import spoils.outcome.FirmOutcome;
import spoils.outcome.Impulse;
import spoils.outcome.Outcome;
import spoils.outcome.Run;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Provenance;
import spoils.study.toml.StudyText;
import spoils.sweep.Shard;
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
        ByteBuffer.allocate(1 << 14).put(Format2.header(MANIFEST.study().seed()).bytes());
    for (int firms : List.of(3, 6, 1, 2, 2)) {
      runs.add(run(runs.size(), firms, random));
      Format2.encode(firms, runs.getLast(), log);
      ends.add(log.position());
    }
    whole = Arrays.copyOf(log.array(), log.position());
  }

  @Test
  void everyFieldSurvivesWithItsMarksOfNoMeaning() throws IOException {
    assertThat(read(whole).runs()).isEqualTo(runs);
    assertThat(read(whole).faults()).isEmpty();
    assertThat(Format2.bytes(2)).isEqualTo(282);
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
    int copies = 4 * Format2.MAX_BYTES / whole.length;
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
    assertThatThrownBy(() -> read(new LogHeader(3, MANIFEST.fingerprint()).bytes().array()))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("format version 3");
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
                int firms = entry.format().firms(entry.records(), entry.at());
                ByteBuffer run =
                    entry
                        .records()
                        .slice(entry.at() + entry.format().runOffset(), RunCodec.bytes(firms));
                assertThat(entry.key()).isEqualTo(firms);
                found.add(RunCodec.decode(0, firms, run));
              });
      return new Found(found, faults.messages());
    }
  }

  private static Run run(int number, int firms, SplittableRandom random) {
    List<FirmOutcome> each = new ArrayList<>();
    for (int firm = 0; firm < firms; firm++) {
      short[] actions = new short[firms * Impulse.PERIODS];
      for (int i = 0; i < actions.length; i++) {
        actions[i] = (short) random.nextInt(-1, 1000);
      }
      each.add(
          new FirmOutcome(
              random.nextBoolean(),
              random.nextBoolean(),
              random.nextBoolean(),
              random.nextBoolean(),
              firm == 1 ? Double.NaN : random.nextDouble(),
              firm - 2,
              new Impulse(actions)));
    }
    Trade mean =
        new Trade(
            random.doubles(firms).toArray(),
            random.doubles(firms).toArray(),
            random.doubles(firms).toArray(),
            Double.NaN);
    return new Run(
        0,
        number,
        new Outcome(number % 2 == 0, random.nextLong(), number, mean, each),
        random.nextLong());
  }
}
