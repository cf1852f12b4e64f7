/** Studies: files that people write, resolved into cells and series. */
@NullMarked
package spoils.study;

import org.jspecify.annotations.NullMarked;
