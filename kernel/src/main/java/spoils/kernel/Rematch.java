package spoils.kernel;

/**
 * Whether the firms of a run are strangers. If so, each has been trained in a run of its own, in
 * its own seat, and they then meet in a random state. Later releases may add constants.
 */
public enum Rematch {
  /** The firms learn together. */
  NONE,
  /** The strangers do not learn. */
  FROZEN,
  /** They learn without exploring. */
  GREEDY,
  /** They learn, and explore as at the start. */
  EXPLORING
}
