/** The bytes of a log, in every format that was ever released. Only the newest is written. */
@NullMarked
package spoils.store.format;

import org.jspecify.annotations.NullMarked;
