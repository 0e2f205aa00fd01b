/** Demand distributions, the Bayesian update and scenarios. Knows nothing of money or files. */
@NullMarked
package holdback.forecast;

import org.jspecify.annotations.NullMarked;
