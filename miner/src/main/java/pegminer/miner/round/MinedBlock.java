package pegminer.miner.round;

import java.util.List;
import pegminer.grader.Difficulty;
import pegminer.miner.search.Searcher;
import pegminer.polling.Selection;

/** Our work on one block. */
public record MinedBlock(
    int height,
    Selection prices,
    Difficulty floor,
    Searcher.Outcome search,
    List<Submission> submitted) {}
