/** Staking Price Records (SPRs) and their grading. Not a library: only pegminer sees it. */
@NullMarked
package pegminer.grader.staking;

import org.jspecify.annotations.NullMarked;
