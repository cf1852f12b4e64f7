package spoils.kernel.internal.table;

import spoils.kernel.Recorder;

/** How often each outcome has been played, where an outcome is shock × joints + joint. */
public interface Counts {
  long get(int outcome);

  void clear();

  /** Tells a recorder of all that it holds, in the order of the outcomes. */
  void report(Recorder recorder);
}
