/** The tables of a report. */
@NullMarked
package spoils.output.report.tables;

import org.jspecify.annotations.NullMarked;
