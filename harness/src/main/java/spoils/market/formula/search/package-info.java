/** Finds Nash and monopoly numerically, in any game of continuous actions. */
@NullMarked
package spoils.market.formula.search;

import org.jspecify.annotations.NullMarked;
