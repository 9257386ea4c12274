package pegminer.miner.search;

import okio.ByteString;
import pegminer.grader.Difficulty;

/** A nonce and the difficulty that a kernel computed for it. */
public record Find(ByteString nonce, Difficulty difficulty) {}
