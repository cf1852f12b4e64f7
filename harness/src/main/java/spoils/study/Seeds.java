package spoils.study;

/**
 * The seeds of one cell. A mixer stands between every two ingredients: without it, neighbouring
 * seeds would share runs, or give one stream shifted.
 */
public record Seeds(long study, long cell) {
  /** The seed of a run, counted from 0. */
  public long run(long run) {
    return mix(mix(mix(study) ^ cell) + run);
  }

  /** The seed for resampling the cell's runs. No run has it. */
  public long bootstrap() {
    return run(-1);
  }

  /** The finaliser of SplitMix64 (Steele, Lea and Flood, 2014): one to one on 64 bits. */
  private static long mix(long bits) {
    long mixed = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
