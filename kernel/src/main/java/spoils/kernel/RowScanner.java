package spoils.kernel;

/**
 * Finds the two highest keys of a row. All implementations give the same answer.
 *
 * <p>A key is a non-negative {@code int}: the low word of {@code value + bias}, which for the right
 * bias is the value in fixed point (see {@link Ranking}), with its lowest bits replaced by the
 * action. Integer maxima take one instruction where Java's floating-point ones take five, and the
 * winner carries its index along, so nothing has to search for it.
 */
interface RowScanner {
  /**
   * Returns the highest key in the upper word and the second highest in the lower.
   *
   * @param row the row's address
   * @param bytes its length, a whole number of cache lines
   * @param valueMask the bits of a key that hold the value
   */
  long topTwo(long row, int bytes, double bias, int valueMask);
}
