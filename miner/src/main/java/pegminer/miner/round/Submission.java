package pegminer.miner.round;

import pegminer.factom.Entry;
import pegminer.miner.search.Find;

/** A record whose commit was sent, and so may have been paid for. */
public record Submission(Entry entry, Find find) {}
