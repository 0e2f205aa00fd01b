/** One workbook in, one outcome out, written safely. Every front door uses this path. */
@NullMarked
package holdback.job;

import org.jspecify.annotations.NullMarked;
