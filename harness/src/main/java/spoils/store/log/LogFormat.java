package spoils.store.log;

import java.nio.ByteBuffer;

/**
 * The layout of a log's records. Each ends in a CRC-32C, and holds a run of {@link RunCodec}.
 * Whatever lies between the two is {@link NamedCodec}'s.
 */
sealed interface LogFormat permits Format1, Format2, Format3 {
  /** How many bytes {@link #length} looks at, at most. */
  int PREFIX_BYTES = 7;

  /** The size that the record at {@code at} claims to have, or 0 if none can start there. */
  int length(ByteBuffer records, int at);

  /** How far to move on from a damaged record in search of the next. */
  int stride();

  default boolean intact(ByteBuffer records, int at, int length) {
    return Checksum.intact(records, at, length);
  }

  /** The {@link CellKeys key} of an intact record's cell. */
  long key(ByteBuffer records, int at);

  int firms(ByteBuffer records, int at);

  /** Where a record's run starts, counted from the start of the record. */
  int runOffset();
}
