/**
 * How a scenario is played. Nothing in or below this package is a promise to users.
 *
 * <p>{@code Phases} takes a run through its phases, each on an engine. Below it, each package uses
 * only those before it: {@code math}, {@code random}, {@code table}, {@code vectorization}, {@code
 * engine}, and the tuned {@code engine.threshold}, {@code engine.row} and {@code engine.firm}.
 */
@NullMarked
package spoils.kernel.internal;

import org.jspecify.annotations.NullMarked;
