/** The results folder: a checksummed log of runs, its manifest, and the CSV files. */
@NullMarked
package spoils.store;

import org.jspecify.annotations.NullMarked;
