package spoils.kernel;

/** Is told what was played in a run's {@linkplain Scenario#averageLast last periods}. */
@FunctionalInterface
public interface Recorder {
  /**
   * Takes some of those periods, with the same shock and actions. Others like them may follow. It
   * must neither keep nor change {@code actions}.
   */
  void played(int shock, int[] actions, long periods);
}
