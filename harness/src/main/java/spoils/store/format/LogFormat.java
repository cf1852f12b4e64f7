package spoils.store.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import spoils.store.manifest.Manifest;

/**
 * The layout of a log's records. Each ends in a CRC-32C, and holds a run of {@link RunCodec}.
 * Whatever lies between the two is {@link NamedCodec}'s.
 */
public sealed interface LogFormat permits Format1, Format2, Format3 {
  /** How many bytes {@link #length} looks at, at most. */
  int PREFIX_BYTES = 7;

  /**
   * That of a log in {@code folder}, unless its header says that it is not for the wanted study.
   */
  static Optional<LogFormat> of(
      Optional<LogHeader> header, Manifest wanted, CellKeys keys, Path folder) throws IOException {
    long seed = wanted.study().seed();
    if (header.isEmpty() || header.get().equals(Format3.header(seed))) {
      return Optional.of(new Format3());
    }
    if (header.get().equals(Format2.header(seed))) {
      return Optional.of(new Format2());
    }
    if (header.get().equals(Format1.header(wanted))) {
      return Optional.of(new Format1(keys));
    }
    if (Manifest.existsIn(folder)) {
      // Format 1 numbers its cells, and only the manifest written with it says which they are.
      Manifest stored = Manifest.read(folder);
      if (stored.study().seed() == seed && header.get().equals(Format1.header(stored))) {
        return Optional.of(new Format1(new CellKeys(stored)));
      }
    }
    return Optional.empty();
  }

  /** The size that the record at {@code at} claims to have, or 0 if none can start there. */
  int length(ByteBuffer records, int at);

  /** How far to move on from a damaged record in search of the next. */
  default int stride() {
    return 1;
  }

  default boolean intact(ByteBuffer records, int at, int length) {
    return Checksum.intact(records, at, length);
  }

  /** The {@link CellKeys key} of an intact record's cell. */
  long key(ByteBuffer records, int at);

  int firms(ByteBuffer records, int at);

  /** Where a record's run starts, counted from the start of the record. */
  int runOffset();
}
