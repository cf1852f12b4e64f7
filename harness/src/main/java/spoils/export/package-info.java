/** The CSV files of a results folder. */
@NullMarked
package spoils.export;

import org.jspecify.annotations.NullMarked;
