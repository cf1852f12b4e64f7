/** What one finished run shows. */
@NullMarked
package spoils.measure;

import org.jspecify.annotations.NullMarked;
