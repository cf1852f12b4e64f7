package spoils.kernel.internal.engine.firm;

import static spoils.kernel.internal.math.Normals.BATCH;
import static spoils.kernel.internal.math.Normals.HALF;

import spoils.kernel.internal.math.Normals;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.vectorization.VectorMath;

/** The draws of {@link Normals} in floats, which are far cheaper, and any one of them exactly. */
final class RoughNormals {
  /** It has room for a vector to read past the last draw. */
  final float[] draws;

  private final int count;
  private final int[] words = new int[BATCH];
  private final double[] pair = new double[HALF + 1];
  private SplitMix64 random = new SplitMix64(0);

  // The draws that are left lie between these.
  private int next;
  private int end;

  /** For one who takes so many at a time. */
  RoughNormals(int count) {
    this.count = count;
    draws = new float[count + 2 * BATCH];
  }

  void drawFrom(SplitMix64 source) {
    random = source;
    next = 0;
    end = 0;
  }

  /** Returns the place of the first. */
  int take() {
    if (next + count > end) {
      refill();
    }
    next += count;
    return next - count;
  }

  private void refill() {
    System.arraycopy(draws, next, draws, 0, end - next);
    for (end -= next, next = 0; end < count; end += BATCH) {
      random.fillEnds(words, BATCH);
      VectorMath.roughNormals(words, draws, end);
    }
  }

  /** The true draw at a place that was last taken. */
  double exact(int place) {
    int inBatch = Math.floorMod(place - end, BATCH);
    int ago = end - place + (inBatch & HALF);
    Normals.pair(random.recall(ago), random.recall(ago - HALF), pair, 0);
    return pair[inBatch & HALF];
  }
}
