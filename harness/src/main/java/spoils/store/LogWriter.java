package spoils.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import spoils.files.AtomicFile;
import spoils.outcome.Run;
import spoils.sweep.RunSink;

/**
 * Appends records to a log. They go to the operating system at once, which outlasts a killed
 * process, and a thread of its own forces them to the disk, so that no worker waits for that.
 */
public final class LogWriter implements RunSink, AutoCloseable {
  private static final int SECONDS_BETWEEN_SYNCS = 2;

  private final Path file;
  private final FileChannel channel;
  private final ScheduledExecutorService syncer =
      Executors.newSingleThreadScheduledExecutor(Thread.ofPlatform().daemon().factory());
  private volatile @Nullable IOException syncFailure;
  private long end;

  /** Opens or starts a log, and drops its torn end and its damaged records. */
  @SuppressWarnings("FutureReturnValueIgnored") // A failed sync is kept in syncFailure.
  LogWriter(Path file, String fingerprint, BitSet damaged) throws IOException {
    this.file = file;
    channel = FileChannel.open(file, CREATE, READ, WRITE);
    try {
      if (channel.size() < LogReader.HEADER_BYTES) {
        write(LogReader.header(fingerprint), 0);
        AtomicFile.syncFolderOf(file);
      }
      end = LogReader.offset((channel.size() - LogReader.HEADER_BYTES) / RunCodec.BYTES);
      dropRecords(damaged);
      channel.truncate(end);
    } catch (IOException failed) {
      channel.close();
      throw failed;
    }
    syncer.scheduleWithFixedDelay(
        this::sync, SECONDS_BETWEEN_SYNCS, SECONDS_BETWEEN_SYNCS, TimeUnit.SECONDS);
  }

  @Override
  public int recordBytes() {
    return RunCodec.BYTES;
  }

  @Override
  public void encode(Run run, ByteBuffer into) {
    RunCodec.encode(run, into);
  }

  @Override
  public void append(ByteBuffer records) throws IOException {
    throwIfSyncFailed();
    end = write(records, end);
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      syncer.close();
      sync();
      throwIfSyncFailed();
    }
  }

  /** Order does not matter, so the last record fills each gap. A crash leaves it there twice. */
  private void dropRecords(BitSet places) throws IOException {
    ByteBuffer last = ByteBuffer.allocate(RunCodec.BYTES);
    for (int place = places.length(); (place = places.previousSetBit(place - 1)) >= 0; ) {
      end -= RunCodec.BYTES;
      channel.read(last.clear(), end);
      write(last.flip(), LogReader.offset(place));
    }
  }

  private long write(ByteBuffer bytes, long offset) throws IOException {
    try {
      long at = offset;
      while (bytes.hasRemaining()) {
        at += channel.write(bytes, at);
      }
      return at;
    } catch (IOException failed) {
      throw AtomicFile.cannotWrite(file, failed);
    }
  }

  private void sync() {
    try {
      channel.force(false);
    } catch (IOException failed) {
      syncFailure = failed;
    }
  }

  private void throwIfSyncFailed() throws IOException {
    IOException failed = syncFailure;
    if (failed != null) {
      throw AtomicFile.cannotWrite(file, failed);
    }
  }
}
