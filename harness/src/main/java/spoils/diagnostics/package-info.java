/** Finds the settings and results that say more of the grid or the schedule than of the market. */
@NullMarked
package spoils.diagnostics;

import org.jspecify.annotations.NullMarked;
