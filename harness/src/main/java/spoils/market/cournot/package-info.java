/** Firms that set quantities, with the bargaining solutions of their market. */
@NullMarked
package spoils.market.cournot;

import org.jspecify.annotations.NullMarked;
