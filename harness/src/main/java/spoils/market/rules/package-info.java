/**
 * What a study lays over any market, as formulas about a period: a rule on the firms' choices,
 * variables that move, the signals that firms remember, and noise.
 */
@NullMarked
package spoils.market.rules;

import org.jspecify.annotations.NullMarked;
