/** The manifest of a results folder: which study it holds, and what computed it. */
@NullMarked
package spoils.store.manifest;

import org.jspecify.annotations.NullMarked;
