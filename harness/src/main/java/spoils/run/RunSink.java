package spoils.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import spoils.measure.Run;

/** Where finished runs go. Workers do the encoding, so the one writer has little to do. */
public interface RunSink {
  /** Keeps nothing: for profiles and benchmarks. */
  RunSink DISCARD =
      new RunSink() {
        @Override
        public int maxRecordBytes() {
          return Long.BYTES;
        }

        @Override
        public void encode(Run run, ByteBuffer into) {
          into.putLong(run.result().periods());
        }

        @Override
        public void append(ByteBuffer records) {
          records.position(records.limit());
        }
      };

  /** The size of the largest encoded run. */
  int maxRecordBytes();

  /** Puts a run's record at the buffer's position, and moves past it. Called from many threads. */
  void encode(Run run, ByteBuffer into);

  /** Keeps whole records. Called from the sweep's own thread. */
  void append(ByteBuffer records) throws IOException;
}
