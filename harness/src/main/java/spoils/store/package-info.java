/** The results folder: a checksummed log of runs, and its manifest. */
@NullMarked
package spoils.store;

import org.jspecify.annotations.NullMarked;
