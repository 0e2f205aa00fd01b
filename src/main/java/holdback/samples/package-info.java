/** Made-up assortments, the lessons, and the template. */
@NullMarked
package holdback.samples;

import org.jspecify.annotations.NullMarked;
