/** Studies: cells, their identity and their seeds. */
@NullMarked
package spoils.study;

import org.jspecify.annotations.NullMarked;
