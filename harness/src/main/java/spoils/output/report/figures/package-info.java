/** The figures of a report. */
@NullMarked
package spoils.output.report.figures;

import org.jspecify.annotations.NullMarked;
