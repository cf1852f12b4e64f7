/** The CSV files of a results folder. */
@NullMarked
package spoils.output.csv;

import org.jspecify.annotations.NullMarked;
