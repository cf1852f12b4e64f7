/** Atomic files, CSV and digests. */
@NullMarked
package spoils.files;

import org.jspecify.annotations.NullMarked;
