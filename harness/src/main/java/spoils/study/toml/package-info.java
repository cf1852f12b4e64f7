/** Reads the study files that people write. */
@NullMarked
package spoils.study.toml;

import org.jspecify.annotations.NullMarked;
