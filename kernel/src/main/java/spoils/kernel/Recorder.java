package spoils.kernel;

/** Is told what was played in a run's {@linkplain Scenario#averageLast last periods}. */
@FunctionalInterface
public interface Recorder {
  /**
   * Takes some of those periods, with the same situation, shock and chosen actions. Others like
   * them may follow. It must neither keep nor change its arguments.
   */
  void played(Situation at, int shock, int[] actions, long periods);
}
