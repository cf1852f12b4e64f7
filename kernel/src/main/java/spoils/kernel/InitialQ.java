package spoils.kernel;

/** What the Q-table holds before the first period. */
public enum InitialQ {
  /** Independent uniform draws, by default on [0, 1e-7], as in Martin et al. */
  RANDOM,

  /**
   * The action's mean profit against a uniformly random rival, divided by 1 − δ, as in Calvano et
   * al. (2020).
   */
  UNIFORM_RIVAL
}
