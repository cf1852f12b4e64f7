package spoils.store.log;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import spoils.files.AtomicFile;
import spoils.measure.Run;
import spoils.run.RunSink;
import spoils.store.format.CellKeys;
import spoils.store.format.Format3;
import spoils.store.format.LogHeader;
import spoils.store.manifest.Manifest;

/**
 * Appends records to a log. They go to the operating system at once, which outlasts a killed
 * process, and a thread of its own forces them to the disk, so that no worker waits for that.
 */
public final class LogWriter implements RunSink, AutoCloseable {
  private static final int SECONDS_BETWEEN_SYNCS = 2;

  private final Path file;
  private final FileChannel channel;
  private final CellKeys keys;
  private final int largestRecord;
  private final ScheduledExecutorService syncer =
      Executors.newSingleThreadScheduledExecutor(Thread.ofPlatform().daemon().factory());
  private volatile @Nullable IOException syncFailure;
  private long end;

  /** Starts a log, or opens one of the present format and cuts it off at {@code intactEnd}. */
  @SuppressWarnings("FutureReturnValueIgnored") // A failed sync is kept in syncFailure.
  LogWriter(Path file, Manifest manifest, long intactEnd) throws IOException {
    keys = new CellKeys(manifest);
    largestRecord = Format3.bytes(manifest.study());
    end = intactEnd;
    this.file = file;
    channel = FileChannel.open(file, CREATE, READ, WRITE);
    try {
      if (channel.size() < LogHeader.BYTES) {
        write(Format3.header(manifest.study().seed()).bytes(), 0);
        AtomicFile.syncFolderOf(file);
      }

      channel.truncate(end);
    } catch (IOException failed) {
      channel.close();
      throw failed;
    }
    syncer.scheduleWithFixedDelay(
        this::sync, SECONDS_BETWEEN_SYNCS, SECONDS_BETWEEN_SYNCS, TimeUnit.SECONDS);
  }

  @Override
  public int maxRecordBytes() {
    return largestRecord;
  }

  @Override
  public void encode(Run run, ByteBuffer into) {
    Format3.encode(keys.key(run.cell()), run, into);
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
