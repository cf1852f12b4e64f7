package spoils.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import spoils.files.FileFailure;
import spoils.outcome.Run;
import spoils.study.Study;
import spoils.text.BadInput;
import spoils.text.Numbers;

/** Reads a log: a header that names its study, then records in the order they finished. */
final class LogReader implements AutoCloseable {
  static final int HEADER_BYTES = 8 + 4 + 32 + 4;
  private static final byte[] MAGIC = "SPOILS\r\n".getBytes(US_ASCII);
  private static final int RECORDS_A_READ = 2048;

  /** Reading over this many unwanted records is cheaper than a second read. */
  private static final int LARGEST_GAP = 8;

  /** Is shown each intact record of the study's runs, with its place among the log's records. */
  @FunctionalInterface
  interface Visitor {
    void visit(int slot, int place, ByteBuffer records, int at) throws IOException;
  }

  /**
   * What a scan found.
   *
   * @param stored the slots of the study's runs that are there
   * @param damaged the places of records that fail their checksum
   * @param torn whether the log ends in part of a record
   */
  record Contents(Path file, BitSet stored, BitSet damaged, boolean torn) {
    List<String> faults() {
      List<String> faults = new ArrayList<>();
      if (!damaged.isEmpty()) {
        faults.add(
            "%s: %s failed the checksum, the first at byte %s; such runs are not used"
                .formatted(
                    file,
                    Numbers.count(damaged.cardinality(), "damaged record"),
                    offset(damaged.nextSetBit(0))));
      }
      if (torn) {
        faults.add(file + ": the last record is torn and is not used");
      }
      return faults;
    }
  }

  private final Path file;
  private final FileChannel channel;
  private final Study study;

  /** Opens a log, and refuses one of another study. One cut off inside its header is empty. */
  LogReader(Path file, Study study, String fingerprint) throws IOException {
    this.file = file;
    this.study = study;
    channel = FileChannel.open(file);
    try {
      checkHeader(fingerprint);
    } catch (IOException | BadInput refused) {
      channel.close();
      throw refused;
    }
  }

  static ByteBuffer header(String fingerprint) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).put(MAGIC).putInt(Manifest.FORMAT);
    header.put(HexFormat.of().parseHex(fingerprint));
    return header.putInt(RunCodec.checksum(header, 0, HEADER_BYTES)).flip();
  }

  static long offset(long place) {
    return HEADER_BYTES + place * RunCodec.BYTES;
  }

  Contents scan(Visitor visitor) throws IOException {
    long body = Math.max(channel.size() - HEADER_BYTES, 0);
    int count = Math.toIntExact(body / RunCodec.BYTES);
    BitSet stored = new BitSet();
    BitSet damaged = new BitSet();
    ByteBuffer records = ByteBuffer.allocateDirect(RECORDS_A_READ * RunCodec.BYTES);
    for (int first = 0; first < count; first += RECORDS_A_READ) {
      int batch = Math.min(RECORDS_A_READ, count - first);
      read(records.clear().limit(batch * RunCodec.BYTES), offset(first));
      for (int i = 0, at = 0; i < batch; i++, at += RunCodec.BYTES) {
        int cell = RunCodec.cell(records, at);
        int run = RunCodec.run(records, at);
        if (!RunCodec.intact(records, at, RunCodec.BYTES)
            || cell < 0
            || cell >= study.cells().size()
            || run < 0) {
          damaged.set(first + i);
        } else if (run < study.runs() && !stored.get(study.slot(cell, run))) {
          stored.set(study.slot(cell, run));
          visitor.visit(study.slot(cell, run), first + i, records, at);
        }
      }
    }
    return new Contents(file, stored, damaged, body % RunCodec.BYTES != 0);
  }

  /** The runs at some places. Neighbours in the log, which most are, share a read. Thread-safe. */
  List<Run> runs(int[] places) throws IOException {
    int[] sorted = Arrays.stream(places).sorted().toArray();
    Map<Integer, Run> found = new HashMap<>();
    for (int from = 0, to = 1; from < sorted.length; from = to++) {
      while (to < sorted.length && sorted[to] - sorted[to - 1] <= LARGEST_GAP) {
        to++;
      }
      ByteBuffer records =
          ByteBuffer.allocate((sorted[to - 1] - sorted[from] + 1) * RunCodec.BYTES);
      read(records, offset(sorted[from]));
      for (int i = from; i < to; i++) {
        found.put(
            sorted[i],
            RunCodec.decode(records.position((sorted[i] - sorted[from]) * RunCodec.BYTES)));
      }
    }
    return Arrays.stream(places).mapToObj(place -> requireNonNull(found.get(place))).toList();
  }

  /** Fills what remains of {@code into} from the file. Safe from many threads. */
  private void read(ByteBuffer into, long offset) throws IOException {
    for (long at = offset; into.hasRemaining(); ) {
      int bytes = channel.read(into, at);
      if (bytes < 0) {
        throw new FileFailure(file + " was cut short while it was being read");
      }
      at += bytes;
    }
  }

  private void checkHeader(String fingerprint) throws IOException {
    if (channel.size() >= HEADER_BYTES) {
      ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
      read(header, 0);
      if (!RunCodec.intact(header, 0, HEADER_BYTES)) {
        throw new FileFailure(
            file
                + " has a damaged header, so its runs cannot be trusted; restore it, or move it"
                + " away to compute them again");
      }
      Manifest.checkFormat(file, header.getInt(MAGIC.length));
      if (!header.flip().equals(header(fingerprint))) {
        throw new BadInput(file + " holds the runs of another study or seed; use another folder");
      }
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
