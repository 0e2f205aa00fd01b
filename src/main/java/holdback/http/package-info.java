/** The page, the add-in and the HTTP API. */
@NullMarked
package holdback.http;

import org.jspecify.annotations.NullMarked;
