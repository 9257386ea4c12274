/** The ranking by prices that miners' and stakers' records share. Not exported. */
@NullMarked
package pegminer.grader.ranking;

import org.jspecify.annotations.NullMarked;
