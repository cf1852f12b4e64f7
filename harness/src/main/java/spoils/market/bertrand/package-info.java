/** Firms that set the price of one good. */
@NullMarked
package spoils.market.bertrand;

import org.jspecify.annotations.NullMarked;
