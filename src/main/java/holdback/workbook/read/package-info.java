/** From cells to a brief, with every problem found in one pass and nothing guessed. */
@NullMarked
package holdback.workbook.read;

import org.jspecify.annotations.NullMarked;
