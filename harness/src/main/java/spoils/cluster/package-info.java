/** Runs a study as a Slurm job array. */
@NullMarked
package spoils.cluster;

import org.jspecify.annotations.NullMarked;
