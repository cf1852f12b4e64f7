/** Draws figures. No other package knows JFreeChart, Batik or PDFBox. */
@NullMarked
package spoils.output.chart;

import org.jspecify.annotations.NullMarked;
