/** Work on several threads, whose number changes no result. */
@NullMarked
package spoils.threads;

import org.jspecify.annotations.NullMarked;
