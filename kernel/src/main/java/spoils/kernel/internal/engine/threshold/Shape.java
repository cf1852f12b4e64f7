package spoils.kernel.internal.engine.threshold;

import org.jspecify.annotations.Nullable;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;

/**
 * What a {@link SpecialisedLoop} and a {@link SpecialisedRanking} are compiled for: a kind of game,
 * and its sizes once enough play will repay that. Code with no sizes of its own reads them as it
 * plays. That is slower, but it serves every game of the kind, such as a short sweep over grids.
 *
 * @param looksUp whether increments come from their table
 * @param held whether states hold shocks
 * @param decided whether states decide a part of their outcomes
 * @param remembered the periods of a state's history, and at least 1 if outcomes move states at all
 * @param longRows whether a scan costs more than asking if it is needed: beyond eight cache lines
 */
record Shape(
    int firms,
    int learners,
    int planners,
    boolean common,
    boolean looksUp,
    boolean shocked,
    boolean held,
    boolean decided,
    int remembered,
    boolean copiesPayoffs,
    boolean tallied,
    boolean longRows,
    boolean oneShortRow,
    @Nullable Sizes sizes) {

  static Shape of(LoopLayout own, Payoffs payoffs, boolean sized) {
    Layout table = own.table();
    return new Shape(
        table.firms(),
        own.learners(),
        own.planners(),
        table.commonView(),
        table.states().looksUp() && !payoffs.incrementsAreJoints(table.joints()),
        table.shocks() > 1,
        table.states().shocksHeld() > 0,
        table.statesDecideCases(),
        Math.max(table.states().history().memory(), table.states().incrementStep()),
        own.copiesPayoffs(),
        table.tallied(),
        table.rowBytes() > 8 * Layout.CACHE_LINE,
        table.scansOneShortRow(),
        sized ? Sizes.of(own) : null);
  }
}
