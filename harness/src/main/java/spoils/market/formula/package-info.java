/** A market that a study writes as formulas. */
@NullMarked
package spoils.market.formula;

import org.jspecify.annotations.NullMarked;
