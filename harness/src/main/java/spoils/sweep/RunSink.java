package spoils.sweep;

import java.io.IOException;
import java.nio.ByteBuffer;
import spoils.outcome.Run;

/** Where finished runs go. Workers do the encoding, so the one writer has little to do. */
public interface RunSink {
  /** Keeps nothing: for profiles and benchmarks. */
  RunSink DISCARD =
      new RunSink() {
        @Override
        public int recordBytes() {
          return Long.BYTES;
        }

        @Override
        public void encode(Run run, ByteBuffer into) {
          into.putLong(run.outcome().periods());
        }

        @Override
        public void append(ByteBuffer records) {
          records.position(records.limit());
        }
      };

  /** The size of every encoded run. */
  int recordBytes();

  /** Puts a run's record at the buffer's position. Called from many threads at once. */
  void encode(Run run, ByteBuffer into);

  /** Keeps whole records. Called from the sweep's own thread. */
  void append(ByteBuffer records) throws IOException;
}
