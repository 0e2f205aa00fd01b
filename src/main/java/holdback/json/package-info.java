/** A plan or a refusal as JSON. It holds no time or path, so equal input gives equal bytes. */
@NullMarked
package holdback.json;

import org.jspecify.annotations.NullMarked;
