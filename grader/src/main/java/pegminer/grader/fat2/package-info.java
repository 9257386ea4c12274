/** PegNet's transfers and conversions: FAT-2 transaction batches, as pegnetd reads them. */
@NullMarked
package pegminer.grader.fat2;

import org.jspecify.annotations.NullMarked;
