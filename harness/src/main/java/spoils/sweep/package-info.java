/** Plays a study's runs on many threads. */
@NullMarked
package spoils.sweep;

import org.jspecify.annotations.NullMarked;
