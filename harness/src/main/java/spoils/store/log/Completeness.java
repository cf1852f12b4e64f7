package spoils.store.log;

/** What a record must hold for its run to count as stored. */
public enum Completeness {
  /** Whatever the release that played it measured. */
  ANY,
  /** All that this release measures. Other runs are played again. */
  EVERY_MEASURE
}
