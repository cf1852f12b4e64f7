/**
 * The tuned engine that needs no table: each firm is an object with a fast form of its algorithm.
 * It plays the stateless learners, noise, and markets of many firms.
 */
@NullMarked
package spoils.kernel.internal.engine.firm;

import org.jspecify.annotations.NullMarked;
