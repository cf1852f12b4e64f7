package spoils.kernel;

/**
 * The periods that a state remembers: the last {@link #memory} entries, read as one number in base
 * {@link #entries}, the oldest first. With 10 entries and memory 2, entry 7 leads from 34 to 47.
 *
 * @param entries the number of different things that can be remembered of one period
 * @param memory the periods that are remembered: 0, 1 or 2
 */
public record History(int entries, int memory) {
  /** The number of histories, as a double: it may be asked of sizes that no machine could hold. */
  public double count() {
    return StrictMath.pow(entries, memory);
  }

  /** The number of histories. */
  public int size() {
    return memory == 0 ? 1 : memory == 1 ? entries : Math.multiplyExact(entries, entries);
  }

  /**
   * What a history's number gains for each unit of the entry that is {@code lag} periods old, from
   * 1. It is 0 for an entry that is forgotten.
   */
  public int placeValue(int lag) {
    return lag > memory ? 0 : lag == 1 ? 1 : entries;
  }

  /** The entry of {@code past} that is {@code lag} periods old, or 0 if that is forgotten. */
  public int entry(int past, int lag) {
    return lag > memory ? 0 : lag == memory ? past / placeValue(lag) : past % entries;
  }

  /** The history after a period that adds {@code entry} to {@code past}. */
  public int next(int past, int entry) {
    return carried(past) * placeValue(2) + entry * placeValue(1);
  }

  /**
   * The part of {@code past} that is still remembered a period later, from 0 to below {@link
   * #carriedSize}. Histories that agree in it have the same successors.
   */
  public int carried(int past) {
    return memory == 2 ? past % entries : 0;
  }

  /** The number of different values of {@link #carried}. */
  public int carriedSize() {
    return memory == 2 ? entries : 1;
  }
}
