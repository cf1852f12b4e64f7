package spoils.kernel;

/**
 * Whether each firm is trained in a separate run, under the same number, before they meet in a
 * random state. Later releases may add constants.
 */
public enum Rematch {
  /** The firms learn together. */
  NONE,
  /** They learn no more once they meet. */
  FROZEN,
  /** They learn without exploring. */
  GREEDY,
  /** They learn, and explore as at the start. */
  EXPLORING
}
