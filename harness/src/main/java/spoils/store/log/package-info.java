/** The checksummed log of runs, in every format. Start at {@code Log}. */
@NullMarked
package spoils.store.log;

import org.jspecify.annotations.NullMarked;
