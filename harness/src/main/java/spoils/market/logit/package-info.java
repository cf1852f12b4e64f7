/** Firms that set prices under logit demand. */
@NullMarked
package spoils.market.logit;

import org.jspecify.annotations.NullMarked;
