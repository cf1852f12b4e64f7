package spoils.store.log;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import spoils.files.AtomicFile;
import spoils.files.FileFailure;
import spoils.store.format.Format3;
import spoils.store.manifest.Manifest;

/**
 * Migrates or repairs a log: copies every intact record, whatever its cell and run, into a new log
 * of the present format. That replaces the old one in a single step, once it is on the disk.
 */
final class LogRewrite {
  /** Hidden, and never read. A rewrite that was killed is done again, and overwrites it. */
  static final String COPY = ".runs.bin.new";

  private LogRewrite() {}

  /** Returns the size of the new log. */
  static long rewrite(Log log, Manifest manifest) throws IOException {
    Path copy = log.folder().resolve(COPY);
    try {
      try (LogReader old = new LogReader(log, manifest);
          OutputStream out = new BufferedOutputStream(Files.newOutputStream(copy), 1 << 16)) {
        out.write(Format3.header(manifest.study().seed()).bytes().array());
        ByteBuffer record = ByteBuffer.allocate(Format3.MAX_BYTES);
        old.forEach(
            entry -> {
              Format3.convert(entry.firms(), entry.key(), entry.body(), record.clear());
              out.write(record.array(), 0, record.position());
            });
      }
      try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
      Files.move(copy, log.file(), StandardCopyOption.ATOMIC_MOVE);
      AtomicFile.syncFolderOf(log.file());
      return Files.size(log.file());
    } catch (FileFailure explained) {
      throw explained;
    } catch (IOException failed) {
      throw AtomicFile.cannotWrite(log.file(), failed);
    } finally {
      Files.deleteIfExists(copy);
    }
  }
}
