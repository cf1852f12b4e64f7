/** Any game, from a file of its profits. */
@NullMarked
package spoils.market.table;

import org.jspecify.annotations.NullMarked;
