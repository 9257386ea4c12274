/**
 * Oracle Price Records (OPRs) and their grading, in exact agreement with pegnetd. {@link
 * pegminer.grader.Grader} grades one block; {@link pegminer.grader.QuickGrader} follows a node.
 */
@NullMarked
package pegminer.grader;

import org.jspecify.annotations.NullMarked;
