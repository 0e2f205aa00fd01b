/** From a plan, a refusal or a draft to sheets. Knows nothing of how plans are found. */
@NullMarked
package holdback.workbook.write;

import org.jspecify.annotations.NullMarked;
