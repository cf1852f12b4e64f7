/** Plays a study's runs on many threads. */
@NullMarked
package spoils.run;

import org.jspecify.annotations.NullMarked;
