package pegminer.miner.search;

import java.time.Instant;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;

/** A search, until a deadline, for a record's {@code keep} best nonces at or above a floor. */
public record Job(Hash oprHash, Difficulty floor, int keep, Instant deadline) {}
