package pegminer.miner.round;

import java.util.List;
import pegminer.grader.Difficulty;
import pegminer.miner.search.NonceSearch;
import pegminer.miner.submit.Submission;
import pegminer.polling.Selection;

/**
 * Our work on one block.
 *
 * @param wanted how many finds the search was for; 0 if an earlier run did all the hashing
 * @param submitted the records whose commit was sent and not refused, best first
 * @param withheld the records that a dry run would have submitted
 */
public record MinedBlock(
    int height,
    Selection prices,
    Difficulty floor,
    int wanted,
    NonceSearch.Outcome search,
    List<Submission> submitted,
    List<Submission> withheld,
    boolean dryRun) {}
