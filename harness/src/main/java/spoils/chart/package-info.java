/** Draws figures. No other package knows JFreeChart, Batik or PDFBox. */
@NullMarked
package spoils.chart;

import org.jspecify.annotations.NullMarked;
