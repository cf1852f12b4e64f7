package spoils.study;

import spoils.settings.Key.Domain;

/** How large a study may be. Each limit is checked before anything of that size is built. */
public final class Limits {
  public static final int FILE_BYTES = 256 * 1024;
  public static final int NESTING = 8;
  public static final int CELLS = 20_000;
  public static final int TOTAL_RUNS = 100_000_000;
  public static final int LIST_LENGTH = 100;
  public static final int PARAMETERS = 100;
  public static final int SIGNAL_FORMULAS = 20;
  public static final int NAME_LENGTH = 80;
  public static final Domain RUNS = Domain.whole(1, TOTAL_RUNS);

  private Limits() {}
}
