/** A results folder and its shards. {@code Folder} reads one, and {@code Store} writes it. */
@NullMarked
package spoils.store.folder;

import org.jspecify.annotations.NullMarked;
