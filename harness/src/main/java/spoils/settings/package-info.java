/** The keys of a study, their domains and their values. */
@NullMarked
package spoils.settings;

import org.jspecify.annotations.NullMarked;
