package spoils.store.log;

import spoils.study.Study;

/**
 * Cuts a study's slots into blocks, each small enough for a thread to hold. A block is some whole
 * cells, or a part of one.
 *
 * @param groupRuns the runs of a <em>group</em>: the fewest blocks that hold whole cells
 * @param blockRuns those of a block. The last group, and the last block of any, may have fewer
 */
record Blocks(int runs, int groupRuns, int blockRuns) {
  /** Summarising a cell costs as much as many runs do. */
  private static final int MOST_CELLS = 64;

  static Blocks of(Study study, int mostRuns) {
    int groupRuns = study.runs() * Math.clamp(mostRuns / study.runs(), 1, MOST_CELLS);
    return new Blocks(study.totalRuns(), groupRuns, Math.min(groupRuns, mostRuns));
  }

  int count() {
    return of(runs - 1) + 1;
  }

  int inAGroup() {
    return Math.ceilDiv(groupRuns, blockRuns);
  }

  int of(int slot) {
    return slot / groupRuns * inAGroup() + slot % groupRuns / blockRuns;
  }

  int firstSlot(int block) {
    return block / inAGroup() * groupRuns + block % inAGroup() * blockRuns;
  }

  int size(int block) {
    return Math.min(firstSlot(block + 1), runs) - firstSlot(block);
  }
}
