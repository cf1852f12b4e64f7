/** The ways in which users write down a game, each turned into the one long form. */
@NullMarked
package spoils.market.table.forms;

import org.jspecify.annotations.NullMarked;
