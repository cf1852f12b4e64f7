/** Published figures and claims, and whether our results agree with them. */
@NullMarked
package spoils.replication;

import org.jspecify.annotations.NullMarked;
