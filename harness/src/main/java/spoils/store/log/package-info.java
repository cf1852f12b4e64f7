/** The checksummed log of runs. Start at {@code Log}. */
@NullMarked
package spoils.store.log;

import org.jspecify.annotations.NullMarked;
