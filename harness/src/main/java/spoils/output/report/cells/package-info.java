/** What the parts of a report share: groups of cells, their names, and their differences. */
@NullMarked
package spoils.output.report.cells;

import org.jspecify.annotations.NullMarked;
