/** The heights at which PegNet's rules change. Not a library: only pegminer sees it. */
@NullMarked
package pegminer.grader.schedule;

import org.jspecify.annotations.NullMarked;
